namespace EBayes.Cli.Tests.Fitting;

public class TurningTargetTests
{
    // Six failures in 14.4 hours put the rate between 0.165608 and 0.844319. The target turns at 0.5, and the far end is the higher.
    [Fact]
    public void A_profile_interval_holds_both_branches()
    {
        using ScratchFolder folder = new();
        string model = folder.Write("Gap.cs", """
            [Target] public partial class Gap { public static double Value([Parameter] double rate, double c) => Math.Pow(rate - c, 2); }
            """);
        var row = Run.WithInput("time,status,count\n1,1,6\n2.1,0,4\n", "fit", "-", "--model", model, "--dist", "exponential",
            "--target", "gap:0.5", "--interval", "profile", "--format", "json").Json.GetProperty("estimates")[1];

        Assert.Equal(0, row.GetProperty("lower").GetDouble(), 1e-9);
        Assert.Equal(0.344319 * 0.344319, row.GetProperty("upper").GetDouble(), 1e-6);
    }
}
