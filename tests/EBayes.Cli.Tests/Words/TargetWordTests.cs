namespace EBayes.Cli.Tests.Words;

public class TargetWordTests
{
    private const string Data = "time,status\n1,1\n2,1\n3,0\n4,0\n";

    [Theory]
    [InlineData("future:3", "must be written future:k,m")]
    [InlineData("future:1.5,3", "must be whole")]
    [InlineData("future:4,3", "k must be at most m")]
    [InlineData("next:1", "not of one age")]
    [InlineData("next:3", "fewer units are still running")]
    [InlineData("series:2", "series is written series:t,k")]
    [InlineData("parallel:2,0", "k is 0")]
    [InlineData("paralel:2,3", "Did you mean parallel")]
    public void A_wrong_target_is_refused_with_its_cause(string word, string cause)
    {
        Run run = Run.WithInput(Data, "fit", "-", "--dist", "exponential", "--target", word);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }

    [Theory]
    [InlineData("conditional:age,t", "conditional:1,2", @"S\mathopen{}\left(\mathit{age} + t\right)")]
    [InlineData("future:k,m", "future:1,2", @"\binom{m}{j}")]
    [InlineData("next:k", "next:2", @"\binom{n}{j}")]
    public void A_target_is_listed_and_explained(string signature, string word, string latex)
    {
        Assert.Contains(signature, Run.Tool("list", "targets").Output);
        Assert.Contains(latex, Run.Tool("explain", "--dist", "exponential", "--target", word, "--format", "latex").Output);
    }
}
