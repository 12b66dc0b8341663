using System.CommandLine;
using EBayes.Cli.Output;
using EBayes.Files.Fits;
using EBayes.Files.Storage;
using EBayes.Requests;
using EBayes.Results;
using EBayes.Words;

namespace EBayes.Cli.Commands.Options;

/// <summary>Where <c>--save-draws</c> sends a fit's draws. The place is checked when it is read, before the work.</summary>
internal sealed class DrawsFile
{
    private readonly Word path;
    private readonly string[] inputs;

    private DrawsFile(Word path, string[] inputs) => (this.path, this.inputs) = (path, inputs);

    public static Option<string> AddFlag(Command command)
    {
        Option<string> flag = Flag.Single("--save-draws", "FILE.csv", "Also writes the kept draws: chain, draw and each unknown.");
        command.Add(flag);
        return flag;
    }

    /// <summary>Null if no draws are asked for.</summary>
    public static DrawsFile? Read(Invocation invocation, Option<string> flag, string input, Request request)
    {
        if (invocation.Word(flag) is not { } path)
            return null;
        if (!request.Methods.Any(request.IsSampled))
            throw path.Error("none of the methods makes draws. Add the method nuts or mcmc.");

        var file = new DrawsFile(path, [.. invocation.ModelFiles.Append(input).Where(File.Exists)]);
        path.Read(file.Check);
        return file;
    }

    public void Write(FitResult fit, Terminal terminal)
    {
        if (fit.Chains is not [var first, ..])
        {
            terminal.Warn($"no chain ran, so {path.Text} was not written.");
            return;
        }

        OutputFile.Write(path.Read(Check), output => DrawsCsv.Write(output, fit.Request.Model, first.Draws));
        if (fit.Chains.Count > 1)
            terminal.Warn($"{path.Text} holds the draws of {ChainTables.Label(first)} alone, which is the first method that has any.");
    }

    private static bool HoldsOtherData(string target)
    {
        try
        {
            if (new FileInfo(target) is not { Exists: true, Length: > 0 })
                return false;

            using var reader = new StreamReader(target);
            Span<char> start = stackalloc char[DrawsCsv.Leading.Length];
            return !start[..reader.ReadBlock(start)].SequenceEqual(DrawsCsv.Leading);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }

    /// <summary>Only earlier draws are ever replaced, which also shields data that arrive on standard input.</summary>
    private string Check(string name) =>
        name == "-" ? throw new EBayesException("draws go to a file, not to standard output. Name one, such as draws.csv.")
        : HoldsOtherData(OutputFile.Check(name, inputs))
        ? throw new EBayesException($"{name} exists and is no file of draws, so it is not overwritten. Name another file.")
        : name;
}
