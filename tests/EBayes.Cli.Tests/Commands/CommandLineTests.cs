using System.Text.RegularExpressions;
using EBayes.Cli.Tests.Studies;

namespace EBayes.Cli.Tests.Commands;

public class CommandLineTests
{
    public static TheoryData<string> Commands => ["explain", "fit", "compare", "simulate", "merge", "submit", "reproduce", "list"];

    [Theory]
    [InlineData("fti", "Did you mean fit?")]
    [InlineData("--format json", "name a command")]
    [InlineData("fit - --dsit weibull", "Did you mean --dist?")]
    [InlineData("fit --unit 20 - --dist weibull", "Did you mean --units?")]
    [InlineData("fit -", "--dist NAME is missing")]
    [InlineData("fit --dist weibull", "FILE is missing")]
    [InlineData("fit - --dist", "--dist needs a value")]
    [InlineData("fit - --dist weibull --dist gamma", "only once")]
    [InlineData("fit - --dist weibull --loss squared degroot", "repeat the flag")]
    [InlineData("fit - --dist weibull --format jsno", "Did you mean json?")]
    [InlineData("fit - --dist weibull --level 95", "--level: the level is 95")]
    [InlineData("fit - --dist weibull --known shap=2", "Did you mean shape?")]
    [InlineData("fit - --dist weibull --known shape=-2", "above 0")]
    [InlineData("fit - --dist weibull --known shape=2 --known scale=1", "nothing is left")]
    [InlineData("fit - --dist weibull --hyperprior uniform/uniform", "NAME=A/B")]
    [InlineData("fit - --dist weibull --loss linex", "linex:c")]
    [InlineData("fit - --dist weibull --target quantile:10", "between 0 and 1")]
    [InlineData("fit - --dist weibull --units 2.5", "whole number")]
    [InlineData("fit no-such.csv --dist weibull", "there is no file 'no-such.csv'")]
    [InlineData("fit . --dist weibull", "folder")]
    [InlineData("list loses", "Did you mean losses?")]
    public void A_wrong_command_line_exits_2_and_says_what_to_do(string line, string advice)
    {
        var run = Run.WithInput("1\n2\n", line.Split(' '));
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(advice, run.Error);
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void No_flag_takes_another_for_its_value(string command)
    {
        string[] flags = [.. Regex.Matches(Run.Tool(command, "--help").Output, @"(?m)^ +(--[a-z-]+) <").Select(m => m.Groups[1].Value)];
        Assert.Contains("--format", flags);
        foreach (string flag in flags)
        {
            string[][] tails = [[flag], [flag, "--dry-run"], [$"{flag}=", "--typo"], [flag, "-h"], [flag, "--", "x"], [flag, "x", flag]];
            Assert.All(tails, tail => Assert.Contains($"{flag} needs a value", Run.Tool([command, .. tail]).Refusal()));
        }
    }

    [Theory]
    [InlineData("-1", "--failed -1")]
    [InlineData("-.5", "--failed -.5")]
    [InlineData("-f", "--failed -f")]
    [InlineData("--f", "--failed=--f")]
    public void A_value_may_begin_with_a_dash(string code, string flag)
    {
        var run = Run.WithInput(
            $"time,status\n1,{code}\n2,{code}\n3,7\n", ["fit", "-", "--dist", "exponential", "--format", "json", .. flag.Split(' ')]);
        Assert.Equal(2, run.Json.GetProperty("failures").GetInt32());
    }

    [Fact]
    public void A_dash_alone_is_a_value() =>
        Assert.Contains("not to standard output", Run.WithInput("1\n2\n", "fit", "-", "--dist", "weibull", "--report", "-").Refusal());

    [Fact]
    public void Every_command_has_an_example_in_its_help()
    {
        string help = Run.Tool("--help").Output;
        string[] commands = [.. help[help.IndexOf("Commands:", StringComparison.Ordinal)..].Split("\n\n")[0].Split('\n').Skip(1)
            .Where(line => line is [' ', ' ', not ' ', ..]).Select(line => line.Trim().Split(' ')[0])];
        Assert.Contains("fit", commands);
        Assert.All(commands, command => Assert.Contains($"Examples:\n  ebayes {command}", Run.Tool(command, "--help").Output));
    }

    [Fact]
    public void List_gives_every_kind_of_word_with_its_parameters()
    {
        var json = Run.Tool("list", "--format", "json").Json;
        Assert.Equal(
            ["format", "distributions", "families", "losses", "priors", "hyperpriors", "transforms", "methods", "targets", "intervals",
                "plans"],
            json.EnumerateObject().Select(property => property.Name));
        var weibull = json.GetProperty("distributions").EnumerateArray().Single(each => each.GetProperty("word").GetString() == "weibull");
        Assert.Equal(["shape", "scale"], weibull.GetProperty("parameters").EnumerateArray().Select(name => name.GetString()));
        Assert.Contains("linex:c", Run.Tool("list", "losses").Output);
    }
}
