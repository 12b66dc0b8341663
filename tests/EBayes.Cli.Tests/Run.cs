using System.Text;
using System.Text.Json;
using EBayes.Cli.Output;

namespace EBayes.Cli.Tests;

/// <summary>What one run of the tool, in this process, gave.</summary>
internal sealed record Run(int ExitCode, string Output, string Error)
{
    public JsonElement Json => JsonElement.Parse(Output);

    public static Run Tool(params string[] args) => WithInput("", args);

    public static Run WithInput(string input, params string[] args)
    {
        var output = new StringWriter { NewLine = "\n" };
        var error = new StringWriter { NewLine = "\n" };
        int code = Program.Run(args, new Terminal(output, error, () => new MemoryStream(Encoding.UTF8.GetBytes(input))));
        return new(code, output.ToString(), error.ToString());
    }
}
