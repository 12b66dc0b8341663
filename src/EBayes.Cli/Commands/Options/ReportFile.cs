using System.CommandLine;
using EBayes.Cli.Output;
using EBayes.Files.Output;
using EBayes.Files.Pages;
using EBayes.Files.Storage;
using EBayes.Words;

namespace EBayes.Cli.Commands.Options;

/// <summary>Where <c>--report</c> sends its page. The place is checked when it is read, before a command's work.</summary>
internal sealed class ReportFile
{
    private readonly Word path;
    private readonly string[] inputs;
    private readonly string command;

    private ReportFile(Word path, string[] inputs, string command) => (this.path, this.inputs, this.command) = (path, inputs, command);

    public static Option<string> AddFlag(Command command)
    {
        Option<string> flag = Flag.Single("--report", "FILE.html", "Also writes one self-contained page, with plots.");
        command.Add(flag);
        return flag;
    }

    /// <summary>Null if no report is asked for.</summary>
    public static ReportFile? Read(Invocation invocation, Option<string> flag, string input)
    {
        if (invocation.Word(flag) is not { } path)
            return null;
        string command = Shell.Join(invocation.Arguments.Tokens.Select(token => Escape.Plain(token.Value)).Prepend("ebayes"));
        var file = new ReportFile(path, [.. invocation.ModelFiles.Append(input).Where(File.Exists)], command);
        path.Read(file.Check);
        return file;
    }

    public void Write(Document document) => OutputFile.Write(path.Read(Check), document.ToPage(default).Finish(command));

    /// <summary>Only a page is ever replaced, which also shields the inputs that a study or a result folder names.</summary>
    private string Check(string name)
    {
        string target = OutputFile.Check(name, inputs);
        return name == "-" ? throw new EBayesException("a report goes to a file, not to standard output. Name one, such as report.html.")
            : File.Exists(target) && Path.GetExtension(target).ToLowerInvariant() is not (".html" or ".htm")
            ? throw new EBayesException($"{name} exists and is no .html file, so it is not overwritten. Name another file.")
            : name;
    }
}
