using System.CommandLine;
using EBayes.Cli.Output;
using EBayes.Files;
using EBayes.Files.Compiling;
using EBayes.Files.Studies.Folders;
using EBayes.Files.Studies.Settings;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Cli.Commands;

/// <summary>One run of a command: its parsed arguments, and the options that all commands share.</summary>
internal sealed record Invocation(ParseResult Arguments, Terminal Terminal, ReportFormat Format, IReadOnlyList<string> ModelFiles)
{
    private static Catalogue BuiltIn => Catalogue.BuiltIn.ListedBy("ebayes list");

    /// <summary>The built-in declarations, with those of <c>--model</c>.</summary>
    public Catalogue LoadCatalogue() => BuiltIn.With([.. ModelFiles.Select(ModelSource.Read)], Terminal);

    public Study Load(StudySource source) => source.Load(BuiltIn, Terminal);

    /// <summary>The study in a folder, which is loaded only if there is work to do.</summary>
    public StoredStudy Stored(ResultFolder folder, Study? study = null) =>
        new(folder, Terminal, () => study ?? Load(folder.Manifest.Source));

    /// <summary>The value of a flag, marked with the flag's name; null if it was not given.</summary>
    public Word? Word(Option<string> option) => Arguments.GetValue(option) is { } text ? new Word(text, option.Name) : null;

    /// <summary>The values of a flag that may be repeated, each marked with the flag's name.</summary>
    public IReadOnlyList<Word> Words(Option<string[]> option) =>
        Array.ConvertAll(Arguments.GetValue(option) ?? [], text => new Word(text, option.Name));
}
