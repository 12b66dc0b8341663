using EBayes.Arithmetic;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Sampling;
using EBayes.Structured;

namespace EBayes.Studies.Conditions;

/// <summary>One cell of a study: what is true, how samples are taken, and what is estimated and measured.</summary>
/// <param name="Request">What to estimate from each sample.</param>
/// <param name="Truth">The truth of each unknown parameter, in the order of <see cref="Model.Unknowns"/>.</param>
/// <param name="Plan">How samples are taken.</param>
/// <param name="Seed">The study's seed.</param>
internal sealed record Condition(Request Request, IReadOnlyList<Truth> Truth, Plan Plan, long Seed)
{
    public Request Request { get; init; } = Request with { Workload = Workload.Replications };

    public bool MeanAbsoluteError { get; init; }

    /// <summary>Whether to measure every estimator's risk under each of the request's losses.</summary>
    public bool RiskUnderLosses { get; init; }

    /// <summary>Whether to average each sample's posterior risk. The request must then ask for risks.</summary>
    public bool PosteriorRisk { get; init; }

    /// <summary>Whether to average each sample's posterior MSE, likewise.</summary>
    public bool PosteriorMse { get; init; }

    /// <summary>The estimators whose errors are compared sample by sample, as indices into <see cref="Request.Estimators"/>.</summary>
    public IReadOnlyList<(int Estimator, int Against)> Pairs { get; init; } = [];

    /// <summary>Makes, for some of the estimators and one thread, the generated code that is asked before the general analysis.</summary>
    public Func<Request, ClosedForms>? Generated { get; init; }

    /// <summary>The tests that make up a sample.</summary>
    public IReadOnlyList<Plan> Arms => (Plan as ArmedPlan)?.Arms ?? [Plan];

    public bool IsPlain => Arms[0] is StepwisePlan;

    public bool DrawsTruth => Truth.Any(truth => truth.DrawnFrom is not null);

    /// <summary>The same condition with no shortcut: every sample is drawn in full, and analysed as real data are.</summary>
    public Condition Plain() => this with
    {
        Plan = Plan is ArmedPlan armed
            ? new ArmedPlan(Plan.Word, [.. Arms.Select(arm => new StepwisePlan(arm))]) { Joint = armed.Joint }
            : new StepwisePlan(Plan),
        Request = Request with { Workload = Workload.Several },
    };

    /// <summary>All the true parameters in declared order; NaN for one that is drawn.</summary>
    public double[] Parameters()
    {
        double[] parameters = [.. Request.Known];
        foreach ((int parameter, Truth truth) in Request.Unknowns.Zip(Truth))
            parameters[parameter] = truth.DrawnFrom is null ? truth.Value : double.NaN;
        return parameters;
    }

    /// <summary>ln m of one of the distribution's forms, at these parameters or else at the fixed truth.</summary>
    public double LogMultiplier(int form, double[]? parameters = null) => Request.Model.Distribution.Kernel<Scalar>().Form(form)
        .LogMultiplier(Lane.Vectors<Scalar>((parameters ?? Parameters()).AsSpan())).Value;
}

/// <summary>Writes an outcome for each estimator from the loaded sample, or gives false if there are no closed forms for it.</summary>
internal delegate bool ClosedForms(Likelihood likelihood, Span<Outcome> outcomes);

/// <summary>A parameter's true value, or the prior from which each replication draws it.</summary>
internal readonly record struct Truth(double Value, Prior? DrawnFrom = null);
