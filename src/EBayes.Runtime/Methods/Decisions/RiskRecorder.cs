using EBayes.Requests;
using EBayes.Targets;

namespace EBayes.Decisions;

/// <summary>Puts one row's posterior risk and MSE into its outcome, or else warns why one is missing. Each text is made once.</summary>
/// <param name="loss">The row's loss.</param>
/// <param name="target">The row's target.</param>
/// <param name="overRange">Whether the figures are averages over a hyperprior's range.</param>
internal sealed class RiskRecorder(Loss loss, Target target, bool overRange)
{
    private const string Inaccurate = "could not be computed accurately: the posterior or the loss is too irregular or too heavy-tailed";

    private readonly Dictionary<(string? Earlier, string? Risk, string? Mse), string> warnings = [];

    private string Infinite => overRange
        ? "is infinite: the posterior's tail is too heavy under some of the hyperprior's priors"
        : "is infinite: the posterior's tail is too heavy";

    /// <param name="outcome">The row, with any warning that it has already.</param>
    /// <param name="risk">The expected loss: infinite if it diverges, NaN if it is inaccurate, and null if it has no meaning.</param>
    /// <param name="mse">The expected squared error, likewise.</param>
    public void Record(ref Outcome outcome, double? risk, double mse)
    {
        (string? Earlier, string? Risk, string? Mse) faults = (outcome.Warning, Fault(risk), Fault(mse));
        outcome.PosteriorRisk = faults.Risk is null ? risk ?? double.NaN : double.NaN;
        outcome.PosteriorMse = faults.Mse is null ? mse : double.NaN;
        if (faults.Risk is null && faults.Mse is null)
            return;
        if (!warnings.TryGetValue(faults, out outcome.Warning))
            warnings[faults] = outcome.Warning = Describe(faults.Earlier, faults.Risk, faults.Mse);
    }

    private string? Fault(double? figure) =>
        figure is not { } value || double.IsFinite(value) ? null : double.IsNaN(value) ? Inaccurate : Infinite;

    private string Describe(string? earlier, string? riskFault, string? mseFault)
    {
        (string risk, string mse) = overRange ? ("E-posterior risk", "E-MSE") : ("posterior risk", "posterior MSE");
        string faults = riskFault == mseFault ? $"the {risk}, like the {mse}, {riskFault}"
            : mseFault is null ? $"the {risk} {riskFault}"
            : riskFault is null ? $"the {mse} {mseFault}"
            : $"the {risk} {riskFault}; the {mse} {mseFault}";
        return $"{(earlier is null ? "" : $"{earlier.TrimEnd('.')}. ")}For {target.Word} under {loss.Word}, {faults}.";
    }
}
