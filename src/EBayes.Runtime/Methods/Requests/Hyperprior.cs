using EBayes.Compiled;
using EBayes.Models;

namespace EBayes.Requests;

/// <summary>The densities of the shape and the rate of a gamma prior on the parameter with this index.</summary>
internal sealed record Hyperprior(string Word, int Parameter, HyperDensity Shape, HyperDensity Rate);

/// <summary>A declared density with its constants, stretched from (0, 1) to (Lower, Upper).</summary>
internal sealed record HyperDensity(HyperpriorModel Model, double[] Constants, double Lower = 0, double Upper = 1);
