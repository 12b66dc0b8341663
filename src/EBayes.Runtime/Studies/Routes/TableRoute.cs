using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Studies.Designs;
using EBayes.Studies.Measuring;
using EBayes.Studies.Parts;

namespace EBayes.Studies.Routes;

/// <summary>Estimators that are functions of the sufficient statistic, read from a table.</summary>
internal sealed class TableRoute : Route
{
    public override string Name => "table of the statistic";

    public override string Describe(Design design) =>
        "The estimate depends on a sample only through r and T. It is computed by a single fit at Chebyshev nodes in ln T, and "
        + "interpolated between them to ten digits or more. Where no series is that accurate, the single fit serves."
        + (design.MayShareSums ? " Where the errors are smooth, all estimators share the sums of the polynomials over the draws." : "");

    public override int BlockSize(Design design, Part part) => design.MayShareSums ? 32_768 : 4096;

    public override LaneMethod<T> Create<T>(Design design, Part part, Batch<T> batch) => new InLanes<T>(design.NewTable<T>(), batch.Source);

    protected override bool Predicts => true;

    /// <summary>A chain and a bootstrap are themselves random.</summary>
    protected override bool Suits(Design design, Method method) =>
        design.Sufficiency is not null && !design.Condition.Request.IsSampled(method)
        && (method != Method.Mle || !design.Condition.Request.Resamples);

    private sealed class InLanes<T>(StatisticTable<T> table, SampleSource<T> source) : LaneMethod<T> where T : struct, IReal<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override T Estimate(Columns columns, int vector)
        {
            for (int lane = 0; lane < T.Count; lane++)
                table.Write((long)Lane.Of(source.Failures, lane), Lane.Of(source.LogTotal, lane), columns, vector * T.Count + lane);
            return ~(T)0;
        }
    }
}
