namespace EBayes.Studies.Measuring;

/// <summary>The tail of every series of a condition.</summary>
/// <param name="examined">The tails of the series that are no function of the errors alone, and of the errors.</param>
internal sealed class SeriesTails(IReadOnlyDictionary<Series, SeriesTail> examined)
{
    public SeriesTail Of(Series series) => series.Quantity switch
    {
        Quantity.AbsoluteError => OfError(series.Estimator),
        Quantity.SquaredError or Quantity.PairedSquaredError => OfError(series.Estimator).Squared(),
        Quantity.PairedDifference => OfError(series.Estimator).With(OfError(series.Other)).Squared(),
        _ => examined.GetValueOrDefault(series, SeriesTail.Light),
    };

    private SeriesTail OfError(int estimator) => Of(new(Quantity.Error, estimator, -1));
}
