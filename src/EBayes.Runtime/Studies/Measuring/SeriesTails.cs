namespace EBayes.Studies.Measuring;

/// <summary>The tail of every series of a condition.</summary>
/// <param name="examined">The errors' tails, and others. An interval that is not among them is taken to grow as its estimate does.</param>
internal sealed class SeriesTails(IReadOnlyDictionary<Series, SeriesTail> examined)
{
    public SeriesTail Of(Series series) => series.Quantity switch
    {
        Quantity.AbsoluteError => OfError(series.Estimator),
        Quantity.SquaredError or Quantity.PairedSquaredError => OfError(series.Estimator).Squared(),
        Quantity.PairedDifference => OfError(series.Estimator).With(OfError(series.Other)).Squared(),
        Quantity.Covered => SeriesTail.Light,
        _ => examined.GetValueOrDefault(series) ?? SeriesTail.Light with { Order = OfError(series.Estimator).Order },
    };

    private SeriesTail OfError(int estimator) => examined.GetValueOrDefault(new(Quantity.Error, estimator, -1), SeriesTail.Light);
}
