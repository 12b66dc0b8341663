using System.CommandLine;

namespace EBayes.Cli.Commands;

/// <summary>Declares flags whose values stay text, so that the tool's own parsers word any complaint.</summary>
internal static class Flag
{
    public static Option<string> Single(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<string[]> Repeated(string name, string value, string description) =>
        new(name) { HelpName = value, Description = $"{description} May be repeated." };
}
