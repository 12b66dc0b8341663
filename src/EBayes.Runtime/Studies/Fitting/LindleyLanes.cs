using EBayes.Approximations;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Posteriors.Finiteness;
using EBayes.Requests;
using EBayes.Studies.Designs;
using EBayes.Studies.Measuring;
using EBayes.Studies.Parts;

namespace EBayes.Studies.Fitting;

/// <summary>Lindley's approximation for a sample in each lane. It settles the lanes for which the first one can vouch.</summary>
internal sealed class LindleyLanes<T> : LaneMethod<T> where T : struct, IReal<T>
{
    private readonly Part part;
    private readonly SampleSource<T> source;
    private readonly LaneSolver<T> solver;
    private readonly DistributionKernel<T> kernel;
    private readonly Lindley<T> formula;
    private readonly MethodQuestions questions;
    private readonly ExistenceMargin margin;
    private readonly Likelihood likelihood;
    private readonly MaximumLikelihoodFit fit;
    private readonly TargetFunction[] targets;
    private readonly LossKernel<T>[] losses;
    private readonly (int Index, Bounds Bounds)[] priorSupports;
    private readonly T[] jet;
    private readonly T[] moments;
    private readonly T[] logMoments;

    public LindleyLanes(Part part, SampleSource<T> source, LaneSolver<T> solver)
    {
        Request request = part.Request;
        (this.part, this.source, this.solver, kernel) = (part, source, solver, request.Distribution.Kernel<T>());
        (formula, questions, likelihood, fit) = (new(request), new(request, Method.Lindley), new(request), new(request));
        margin = new(request, questions);
        targets = [.. request.Targets.Select(target => new TargetFunction(request, target))];
        losses = [.. request.Losses.Select(loss => loss.Model.Kernel<T>())];
        priorSupports = [.. request.Unknowns().Select(i => (i, Bounds.OfPosterior(request)[i]))];
        jet = new T[new DerivativeLayout(request.Known.Length).Length(3)];
        int most = request.Losses.Max(loss => loss.Model.MomentCount);
        (moments, logMoments) = (new T[most], new T[most]);
    }

    public override T Estimate(long firstReplication, Columns columns, int vector)
    {
        margin.Clear();
        likelihood.Load(source.Sample(0));
        fit.Run(likelihood);
        if (!margin.Covers(source.Sample(0), fit))
            return 0;

        T settled = solver.Solve() & margin.Covers<T>(source.Samples().FailureCount, solver.Parameters);
        foreach ((int i, Bounds bounds) in priorSupports)
            settled &= solver.Parameters[i] > bounds.Lower & solver.Parameters[i] < bounds.Upper;

        jet.AsSpan().Clear();
        source.Samples().AddLogLikelihood(kernel, 3, solver.Parameters, jet);
        formula.Expand(solver.Parameters, solver.Covariance, jet);
        for (int target = 0; target < targets.Length; target++)
        {
            targets[target].Jets<T>(solver.Parameters, free: false, settled, jet);
            formula.Aim(jet);
            foreach (MethodQuestion question in questions[target])
            {
                columns.Set(part.Estimators[question.Row], vector, Answer(question), double.NaN, double.NaN);
                columns.Warn(part.Estimators[question.Row], vector, question.Mismatch is null ? 0 : settled);
            }
        }

        return settled;
    }

    private T Answer(MethodQuestion question)
    {
        Decision decision = question.Decision;
        for (int i = 0; i < decision.Moments.Length; i++)
            moments[i] = formula.Expect(decision.Moments[i], out logMoments[i]);
        T value = losses[question.Loss].Rule(moments, logMoments, decision.Loss.Constants);
        Bounds range = targets[question.Target].Range;
        return T.Choose(Lane.IsFinite(value) & value >= range.Lower & value <= range.Upper, value, double.NaN);
    }
}
