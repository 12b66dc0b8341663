using System.CommandLine;
using System.CommandLine.Parsing;
using EBayes.Words;

namespace EBayes.Cli.Commands;

/// <summary>Words the mistakes in a command line.</summary>
internal static class Usage
{
    /// <summary>Refuses a flag that lacks its value, for which the parser would take the next flag.</summary>
    public static void RequireValues(IReadOnlyList<string> args, ParseResult parsed)
    {
        Option[] options = [.. parsed.RootCommandResult.Command.Options, .. parsed.CommandResult.Command.Options];

        // One dash may begin a value, as in -3 or -log(t). A mistyped flag has two, and is no value either.
        bool IsValue(string token) => token is not ("--" or ['-', '-', >= 'a' and <= 'z' or >= 'A' and <= 'Z', ..])
            && !(token.StartsWith('-') && options.Any(option => option.Aliases.Contains(token)));

        for (int i = 0; i < args.Count && args[i] != "--"; i++)
        {
            string name = args[i].TrimEnd('=', ':');
            if (options.FirstOrDefault(each => each.Name == name && each.Arity.MinimumNumberOfValues > 0) is not { } option)
                continue;
            if (++i == args.Count || !IsValue(args[i]))
            {
                string follower = i < args.Count ? $", and {args[i]} is not taken for one" : "";
                throw new EBayesException($"{name} needs a value{follower}. Write {name} {option.HelpName}.");
            }
        }
    }

    public static void Check(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        if (command is not ToolCommand)
        {
            string[] commands = [.. command.Subcommands.Select(each => each.Name)];
            throw parsed.UnmatchedTokens is [var first, ..] && !IsFlag(first)
                ? Names.Unknown("command", first, commands)
                : new EBayesException($"name a command: {Names.Either(commands)}. 'ebayes --help' describes them.");
        }

        // The parser hands an unknown flag to a positional argument that is still free.
        IEnumerable<string> positional = parsed.CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens).Select(token => token.Value);
        bool flagsEnded = parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash);
        if (!flagsEnded && positional.Concat(parsed.UnmatchedTokens).FirstOrDefault(IsFlag) is { } flag)
        {
            string[] flags = [.. command.Options.Concat(parsed.RootCommandResult.Command.Options).Select(option => option.Name)];
            throw Names.Unknown($"flag of {command.Name}", flag.Split('=')[0], flags, $"ebayes {command.Name} --help");
        }

        if (parsed.Errors is [var error, ..])
        {
            string problem = parsed.UnmatchedTokens is [var extra, ..]
                ? $"'{extra}' belongs to no flag. A flag takes one value, so repeat the flag for another."
                : Describe(error);
            throw new EBayesException($"{problem} 'ebayes {command.Name} --help' shows examples.");
        }
    }

    private static bool IsFlag(string token) => token.Length > 1 && token[0] == '-' && !char.IsAsciiDigit(token[1]);

    private static string Describe(ParseError error) => error.SymbolResult switch
    {
        OptionResult { IdentifierToken: null } result => $"{result.Option.Name} {result.Option.HelpName} is missing.",
        OptionResult { Tokens.Count: > 1, Option.Arity.MaximumNumberOfValues: 1 } result => $"{result.Option.Name} may be given only once.",
        ArgumentResult { Tokens.Count: 0, Parent: CommandResult } result => $"{result.Argument.Name} is missing.",
        _ => error.Message,
    };
}
