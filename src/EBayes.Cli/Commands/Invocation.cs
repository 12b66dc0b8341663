using System.CommandLine;
using EBayes.Cli.Models;
using EBayes.Cli.Output;
using EBayes.Cli.Words;

namespace EBayes.Cli.Commands;

/// <summary>One run of a command: its parsed arguments, and the options that all commands share.</summary>
internal sealed record Invocation(ParseResult Arguments, Terminal Terminal, Format Format, IReadOnlyList<string> ModelFiles)
{
    /// <summary>The built-in declarations, with those of <c>--model</c>.</summary>
    public Catalogue LoadCatalogue() =>
        ModelFiles.Count == 0 ? Catalogue.BuiltIn : Catalogue.Load([.. ModelFiles.Select(ModelSource.Read)], Terminal);

    /// <summary>The value of a flag, marked with the flag's name; null if it was not given.</summary>
    public Word? Word(Option<string> option) => Arguments.GetValue(option) is { } text ? new Word(text, option.Name) : null;

    /// <summary>The values of a flag that may be repeated, each marked with the flag's name.</summary>
    public IReadOnlyList<Word> Words(Option<string[]> option) =>
        Array.ConvertAll(Arguments.GetValue(option) ?? [], text => new Word(text, option.Name));
}
