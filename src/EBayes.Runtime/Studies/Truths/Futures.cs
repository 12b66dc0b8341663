using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Decisions;
using EBayes.Requests;
using EBayes.Studies.Designs;
using EBayes.Studies.Measuring;
using EBayes.Targets;

namespace EBayes.Studies.Truths;

/// <summary>Draws what each prediction of a study aims at, given a replication's truth and its sample. It serves one thread.</summary>
internal sealed class Futures
{
    /// <summary>The replications on which a future's own tail is examined.</summary>
    private const int Specimens = 32;

    private readonly Design design;
    private readonly CurrentSample sample = new();
    private readonly (int Target, Predictand Predictand)[] predictions;
    private readonly double[] truth;

    public Futures(Design design)
    {
        Request request = design.Condition.Request;
        (this.design, truth) = (design, new double[request.Known.Length]);
        predictions =
        [
            .. from each in request.Targets.Index()
               where each.Item.IsRandom
               select (each.Index, (Predictand)each.Item.Following(sample).Bind(request.Model)),
        ];
    }

    /// <summary>Writes the truths of one lane's replication into its row.</summary>
    public void Draw<T>(SampleSource<T> source, int lane, long replication, Columns columns, int row) where T : struct, IReal<T>
    {
        Load(source, lane, replication);
        foreach ((int target, Predictand predictand) in predictions)
            columns.Truth(target)[row] = predictand.Draw(truth);
    }

    /// <summary>
    /// An error has no moment that its future lacks, however good the predictor. This adds that to what is known of the tails.
    /// </summary>
    public void AddOwnTails(Dictionary<Series, SeriesTail> tails)
    {
        SampleSource<Scalar> source = new(design);
        for (int replication = 0; replication < Specimens; replication++)
        {
            source.Draw(replication);
            Load(source, 0, replication);
            foreach ((int target, Predictand predictand) in predictions)
            {
                foreach (Series series in design.Layout.All.Where(each => design.Layout.TargetOf(each.Estimator) == target))
                {
                    if (Order(series, predictand) is var order and < double.PositiveInfinity)
                        tails[series] = tails.GetValueOrDefault(series, SeriesTail.Light).With(SeriesTail.Light with { Order = order });
                }
            }
        }
    }

    /// <summary>The least of the orders that matter at which a series has no moment.</summary>
    private double Order(Series series, Predictand predictand)
    {
        Moment[] growths = series.Quantity == Quantity.Error ? [Predictand.Mean]
            : series.Quantity == Quantity.Loss
                ? Growth.Of(new(PenaltyKind.Loss, 1, new(design.Condition.Request.Losses[series.Other])), predictand.Range)
            : [];
        return ((double[])[1, 2, 4]).FirstOrDefault(
            order => growths.Any(each =>
                predictand.Given(new(order * each.Power, order * each.Rate, each.Logs)).LogValue(truth) == double.PositiveInfinity),
            double.PositiveInfinity);
    }

    private void Load<T>(SampleSource<T> source, int lane, long replication) where T : struct, IReal<T>
    {
        sample.Load(source.Sample(lane), design.Key.Substream("future"), replication);
        for (int i = 0; i < truth.Length; i++)
            truth[i] = Lane.Of(source.Truth[i], lane);
    }
}
