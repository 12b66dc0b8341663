namespace EBayes;

/// <summary>A distribution, as a declaration calls it. The generator replaces each call, so nothing implements this.</summary>
public interface ILife
{
    /// <summary>S(x), the chance of outliving x.</summary>
    double Survival(double x);

    /// <summary>F(x), the chance of failing by x.</summary>
    double Cdf(double x);

    /// <summary>f(x), the density.</summary>
    double Pdf(double x);

    /// <summary>f(x) / S(x), the failure rate.</summary>
    double Hazard(double x);

    /// <summary>The time by which the share p has failed. Only a target may call it.</summary>
    double Quantile(double p);

    /// <summary>The mean life. Only a target may call it.</summary>
    double Mean();
}
