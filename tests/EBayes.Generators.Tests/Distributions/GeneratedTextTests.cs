using System.Globalization;
using EBayes.Compiled;
using EBayes.Generators.Derivation.Distributions;
using EBayes.Generators.Emit.Models;
using EBayes.Generators.Emit.Text;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Tests.Distributions;

public class GeneratedTextTests
{
    [Fact]
    public Task The_inverted_Topp_Leone_kernel_reads_as_it_did() => Verify(Members(Definitions.InvertedToppLeone.Compiled));

    [Fact]
    public void The_text_is_the_same_in_a_culture_with_its_own_minus_and_comma()
    {
        string expected = Members(Definitions.Maxwell.Compiled);
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NegativeSign, odd.NumberFormat.NumberDecimalSeparator) = ("~", ",");
        try
        {
            CultureInfo.CurrentCulture = odd;
            Assert.Equal(expected, Members(Definitions.Maxwell.Compiled));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void What_depends_only_on_parameters_is_computed_before_the_loop()
    {
        string[] loops = [.. Members(Definitions.Weibull.Compiled)
            .Split("for (int i")[1..].Select(rest => rest[..rest.IndexOf('}', StringComparison.Ordinal)])];
        Assert.Equal(12, loops.Length);
        Assert.All(loops, loop => Assert.DoesNotMatch(@"Log\(s|/", loop));
        Assert.All(loops, loop => Assert.Equal(2, loop.Split("T.Log(x)").Length));
    }

    [Fact]
    public void The_lines_of_a_large_kernel_fit_the_page() =>
        Assert.DoesNotMatch(".{141}", Members(Definitions.ExponentiatedWeibull.Compiled));

    private static string Members(DistributionModel model)
    {
        CodeWriter code = new();
        DistributionEmitter.WriteMembers(code, DistributionDeriver.Derive(FormulaFormat.Read(model.Formula)));
        return code.ToString();
    }
}
