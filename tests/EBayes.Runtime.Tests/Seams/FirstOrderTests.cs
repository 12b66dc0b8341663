using EBayes.Comparing;
using EBayes.Fitting;
using EBayes.Likelihoods;

namespace EBayes.Runtime.Tests.Seams;

public class FirstOrderTests
{
    [Fact]
    public void The_gradient_of_every_term_of_every_built_in_is_the_slope_of_its_value() =>
        Assert.All(Field.Usual(Catalogue.BuiltIn), distribution =>
        {
            double[] point = [.. distribution.Parameters.Select((_, i) => 0.9 + 0.4 * i)];
            (var kernels, double time) = (new Kernels(distribution.Model), distribution.With(point).Quantile(0.4));
            double[] Sums(Term term, int order, int moved, double step)
            {
                double[] sums = new double[1 + point.Length];
                kernels.Add(term, order, time, 2, [.. point.Select((value, i) => i == moved ? value + step : value)], sums);
                return sums;
            }

            foreach (Term term in (Term[])[Term.Density, Term.Survival, Term.Cdf])
            {
                for (int i = 0; i < point.Length; i++)
                {
                    if (!distribution.Model.Support.IsBoundedBy(i))
                        Assert.Equal((Sums(term, 0, i, 1e-5)[0] - Sums(term, 0, i, -1e-5)[0]) / 2e-5, Sums(term, 1, 0, 0)[1 + i], 1e-6);
                }
            }
        });
}
