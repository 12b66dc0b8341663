using EBayes.Compiled;

namespace EBayes.Requests;

/// <summary>A declared loss with its constants, under the word that the user typed.</summary>
internal sealed record Loss(string Word, LossModel Model, double[] Constants);
