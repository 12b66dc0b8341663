using EBayes.Approximations;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Likelihoods;
using EBayes.MaximumLikelihood;
using EBayes.Models;
using EBayes.Posteriors.Finiteness;
using EBayes.Requests;
using EBayes.Studies.Designs;
using EBayes.Studies.Fitting;
using EBayes.Studies.Measuring;
using EBayes.Studies.Parts;
using EBayes.Targets;

namespace EBayes.Studies.Routes;

/// <summary>Lindley's approximation for a sample in each lane. It settles the lanes that resemble the first one.</summary>
internal sealed class LindleyRoute : Route
{
    public override string Name => "Lindley in lanes";

    public override string Describe(Design design) =>
        "Lindley's formula is taken at the ML estimates of a replication in each vector lane. One sample of each batch is checked "
        + "for finite expectations with a wide margin, and a sample outside that margin goes to a single fit.";

    public override int BlockSize(Design design, Part part) => 256;

    public override LaneMethod<T> Create<T>(Design design, Part part, Batch<T> batch) => new InLanes<T>(part, batch);

    protected override bool Suits(Design design, Method method) => method == Method.Lindley && FitsInLanes(design)
        && design.Condition.Request is { Unknowns.Length: > 1 } request
        && request.Losses.All(loss => loss is { Model.Rule: RuleKind.Moments, IsBalanced: false });

    private sealed class InLanes<T> : LaneMethod<T> where T : struct, IReal<T>
    {
        private readonly Part part;
        private readonly Batch<T> batch;
        private readonly DistributionKernel<T> kernel;
        private readonly Lindley<T> formula;
        private readonly MethodQuestions questions;
        private readonly ExistenceMargin margin;
        private readonly RivalModes rivals;
        private readonly Likelihood likelihood;
        private readonly MaximumLikelihoodFit fit;
        private readonly TargetFunction[] targets;
        private readonly LossKernel<T>[] losses;
        private readonly (int Index, Bounds Bounds)[] priorSupports;
        private readonly T[] jet;
        private readonly T[] moments;
        private readonly T[] logMoments;

        public InLanes(Part part, Batch<T> batch)
        {
            Request request = part.Request;
            (this.part, this.batch, kernel) = (part, batch, request.Model.Distribution.Kernel<T>());
            (formula, questions, rivals) = (new(request), new(request, Method.Lindley), new(request));
            (likelihood, fit, margin) = (request.CreateLikelihood(), new(request), new(request, questions));
            targets = request.BindTargets();
            losses = [.. request.Losses.Select(loss => loss.Model.Kernel<T>())];
            priorSupports = [.. request.CreatePosterior().Priors.Select(prior => (prior.Parameter, prior.Bounds))];
            jet = new T[request.Model.Layout.Length(3)];
            int most = request.Losses.Max(loss => loss.Model.MomentCount);
            (moments, logMoments) = (new T[most], new T[most]);
        }

        public override T Estimate(Columns columns, int vector)
        {
            (SampleSource<T> source, LaneSolver<T> solver) = (batch.Source, batch.Fit);
            margin.Clear();
            likelihood.Load(source.Sample(0));
            fit.Run(likelihood);
            if (!margin.Covers(source.Sample(0), fit))
                return 0;

            T settled = batch.Solve() & margin.Covers<T>(source.Samples().FailureCount, solver.Parameters);
            foreach ((int i, Bounds bounds) in priorSupports)
                settled &= solver.Parameters[i] > bounds.Lower & solver.Parameters[i] < bounds.Upper;

            T warned = WithSeveralModes(settled & rivals.MayExist<T>(solver.Parameters));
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
                    columns.Warn(part.Estimators[question.Row], vector, question.Mismatch is null ? warned : settled);
                }
            }

            return settled;
        }

        /// <summary>The mask of those among some lanes whose posteriors have a mode away from the ML estimate.</summary>
        private T WithSeveralModes(T lanes)
        {
            T found = 0;
            for (int lane = 0; lane < T.Count && T.Any(lanes); lane++)
            {
                if (!Lane.IsSet(lanes, lane))
                    continue;
                likelihood.Load(batch.Source.Sample(lane));
                fit.Run(likelihood);
                found |= rivals.Exist(likelihood, fit) ? Lane.Only<T>(lane) : 0;
            }

            return found;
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
}
