using System.CommandLine;

namespace EBayes.Cli.Commands.Options;

/// <summary>Declares flags whose values stay text, so that the tool's own parsers word any complaint.</summary>
internal static class Flag
{
    public static Option<string> Single(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    /// <summary>A flag with no value, which therefore never takes the next argument for one.</summary>
    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string[]> Repeated(string name, string value, string description) =>
        new(name) { HelpName = value, Description = $"{description} May be repeated." };
}
