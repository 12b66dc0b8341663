using System.Globalization;
using System.Reflection;
using EBayes.Compiled;
using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Frontend;

/// <summary>
/// The harness compiles with checked arithmetic and XML docs, and fails on any warning, so every test here covers those too.
/// </summary>
public class OtherPeoplesCodeTests
{
    private const string Density = "{ public static double Density(double u) => u; }";

    /// <summary>A declaration of each kind, a set over them, and a method that gives the set's Bayes estimate of 1.</summary>
    private const string Everything = """
        [EBayes.Distribution] ACCESS partial class Life
        {
            public static double Survival([EBayes.Positive] double x, [EBayes.Positive] double RATE, [EBayes.Positive] double POWER)
                => double.Exp(-RATE * double.Pow(x, POWER));
        }
        [EBayes.Loss] ACCESS partial class Miss
        {
            public static double Loss(double d, double RATE, double POWER) => double.Pow(RATE, POWER) * (d - RATE) * (d - RATE);
        }
        [EBayes.Prior] ACCESS partial class Belief
        {
            public static double Density([EBayes.Positive] double t, double RATE, double POWER)
                => double.Pow(t, POWER) * double.Exp(-RATE * t);
        }
        [EBayes.Hyperprior] ACCESS partial class Ramp
        {
            public static double Density(double u, [EBayes.Positive] double RATE) => double.Pow(u, RATE);
        }
        [EBayes.Estimators<Life>("NAME"), EBayes.WithLoss<Miss>(-0.5), EBayes.WithHyperprior<Ramp, Ramp>(Shape = [1.5], Rate = [1.5])]
        ACCESS partial class Set;
        public static partial class Probe
        {
            public static double Fit() => Set.Estimate(EBayes.Sample.Complete([1, 2]), 2, Belief.With(1, 3.5)).Miss.Bayes.Value;
        }
        """;

    [Theory]
    [InlineData("#", "Probe")]
    [InlineData("namespace @event.Inner; #", "event.Inner.Probe")]
    [InlineData("namespace Math { # }", "Math.Probe")]
    public void Declarations_work_in_any_namespace(string around, string probe) =>
        AssertFits(Generation.Run(around.Replace("#", Source(), StringComparison.Ordinal)), probe);

    [Fact]
    public void Private_declarations_work_nested_in_classes_structs_records_and_interfaces() => AssertFits(
        Generation.Run($$"""
            public static partial class A { public readonly ref partial struct B { public partial record C(int X) {
                public partial record struct D { public partial interface E { {{Source(access: "private")}} } } } } }
            """),
        "A+B+C+D+E+Probe");

    [Fact]
    public void Declarations_work_nested_in_generic_types() => AssertFits(
        Generation.Run($$"""
            public partial interface IOuter<T> { public partial class Inner<TValue> where TValue : struct
            {
                {{Source().Split("[EBayes.Estimators")[0]}}
                [Estimators<IOuter<int>.Inner<int>.Life>("rate"), WithLoss<IOuter<int>.Inner<int>.Miss>(-0.5)] public partial class Set;
            } }
            public static class Probe
            {
                public static double Fit() =>
                    IOuter<string>.Inner<long>.Set.Estimate(Sample.Complete([1, 2]), 2, IOuter<int>.Inner<int>.Belief.With(1, 3.5))
                        .Miss.Bayes.Value;
            }
            """),
        "Probe");

    [Theory]
    [InlineData("@base", "@double")]
    [InlineData("θ", "λ")]
    [InlineData("a", "A")]
    [InlineData("parameters", "constants")]
    [InlineData("T", "Math")]
    [InlineData("Real", "Numerics")]
    [InlineData("seed", "sample")]
    [InlineData("results", "plan")]
    [InlineData("sums", "i")]
    [InlineData("shape", "logU")]
    [InlineData("Set", "Results")]
    [InlineData("_", "value")]
    public void Parameters_may_be_named_as_keywords_Greek_letters_or_the_generators_own_names(string rate, string power) =>
        AssertFits(Generation.Run(Source(rate, power)), "Probe");

    [Fact]
    public void A_users_types_may_have_the_names_that_generated_code_uses()
    {
        string names =
            "Math Sample Estimate Special Real Numerics Tails Span Plan Prior Method Interval Domain Parameter System Compiled LossModel";
        string types = string.Concat(names.Split(' ').Select(name => $"public class {name};"));
        AssertFits(Generation.Run(types.Replace("public class System;", "", StringComparison.Ordinal),
            $"namespace App {{ {types} {Source()} }}"), "App.Probe");
    }

    [Fact]
    public void A_declaration_may_be_named_as_its_kind_and_a_users_own_Math_is_a_helper()
    {
        Generation run = Generation.Run("""
            static class Math { public static double Exp(double x) => 2 + x; }
            [Hyperprior] public partial class Hyperprior { public static double Density(double u) => Math.Exp(u); }
            [Distribution] public partial class Form { public static double Survival([Positive] double x,
                [Positive] double a) => double.Exp(-a * x); }
            """);
        HyperpriorModel model = run.Model<HyperpriorModel>("Hyperprior");
        Assert.Equal(Math.Log(2.75 / 2.25),
            model.LogDensity(Math.Log(0.75), Math.Log(0.25), []) - model.LogDensity(Math.Log(0.25), Math.Log(0.75), []), 1e-14);
    }

    [Theory]
    [InlineData(
        $"namespace A {{ [Hyperprior] partial class Ramp {Density} }} namespace B {{ [Hyperprior] partial class Ramp {Density} }}", "Ramp")]
    [InlineData($"[Hyperprior] partial class RAMP {Density} [Hyperprior] partial class Ramp {Density}", "Ramp")]
    [InlineData(
        $"namespace a {{ [Hyperprior] partial class Ramp {Density} }} namespace A {{ [Hyperprior] partial class Ramp {Density} }}", "Ramp")]
    [InlineData($"[Hyperprior] partial class Ramp {Density} [Hyperprior] partial class Ramp<T> {Density}", "Ramp")]
    public void Two_classes_with_one_word_both_compile_with_a_warning(string source, string span)
    {
        Generation run = Generation.Run(source);
        run.Reports("EB0014", span, "Rename one");
        Assert.Equal(3, run.Result.GeneratedSources.Length);
    }

    [Fact]
    public void One_word_may_serve_two_kinds_and_the_registry_lists_both()
    {
        Generation run = Generation.Run(
            $"[Hyperprior] partial class RampHyperprior {Density}",
            $"[Prior] partial class RampPrior {Density.Replace("=> u", "=> u * u", StringComparison.Ordinal)}");
        RegistryAttribute registry = run.Assembly.GetCustomAttribute<RegistryAttribute>()!;
        Assert.Equal([(DeclarationKind.Prior, "ramp"), (DeclarationKind.Hyperprior, "ramp")], registry.Entries);
        Assert.Same(run.Model<HyperpriorModel>("RampHyperprior"), registry.Load(1));
    }

    [Fact]
    public void Attributes_and_members_may_stand_on_different_parts() => AssertFits(
        Generation.Run(
            Source().Replace(", EBayes.WithLoss<Miss>(-0.5)", "", StringComparison.Ordinal)
                .Replace("[EBayes.Loss]", "", StringComparison.Ordinal),
            "[WithLoss<Miss>(-0.5)] partial class Set; [Loss] partial class Miss;"),
        "Probe");

    [Fact]
    public void The_same_attribute_on_two_parts_is_reported_once() =>
        Generation.Run($"[Hyperprior] partial class Ramp {Density}", "[Hyperprior] partial class Ramp;")
            .Reports("EB0015", "Hyperprior", "already");

    [Fact]
    public void An_assembly_that_sees_anothers_internals_may_declare_the_same_names()
    {
        string source = Source(access: "internal");
        Generation library = Generation.Run(
            "[assembly: System.Runtime.CompilerServices.InternalsVisibleTo(\"App\")]",
                $"namespace Lib {{ {source} }}", $"partial class O {{ [Hyperprior] private partial class P {Density} }}");
        AssertFits(Generation.Run(library, source, "[Estimators<Lib.Life>, WithLoss<Lib.Miss>(1)] partial class Borrowed;",
            $"partial class O {{ [Hyperprior] private partial class P {Density} }}"), "Probe");
    }

    [Fact]
    public void Generated_text_is_the_same_with_a_decimal_comma_and_another_minus_sign()
    {
        var culture = (CultureInfo)CultureInfo.GetCultureInfo("tr-TR").Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NegativeSign) = (",", "−");
        string[] sources = [Source(), "[Hyperprior] partial class Int { public static double Density(double u) => -3 / 2; }"];
        string expected = Text(Generation.Run(sources));
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            Assert.Equal(expected, Text(Generation.Run(sources)));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }

        static string Text(Generation run) =>
            string.Concat(run.Result.GeneratedSources.Select(source => source.SourceText)) + string.Concat(run.Diagnostics);
    }

    [Fact]
    public void Half_typed_code_never_makes_the_generator_fail_or_emit_code_that_does_not_compile()
    {
        string source = Source().Split("public static partial class Probe")[0];
        var random = new Random(5);
        for (int trial = 0; trial < 24; trial++)
        {
            int cut = random.Next(source.Length - 12);
            string typed = trial % 2 == 0 ? source[..cut] : source.Remove(cut, random.Next(1, 12));
            Generation run = Generation.Run(typed);
            Assert.False(run.Diagnostics.Any(diagnostic => diagnostic.Id == "EB0019"), $"{string.Concat(run.Diagnostics)}\n{typed}");
            run.EmittedCodeCompiles();
        }
    }

    private static string Source(string rate = "rate", string power = "power", string access = "public") => Everything
        .Replace("ACCESS", access, StringComparison.Ordinal).Replace("RATE", rate, StringComparison.Ordinal)
        .Replace("POWER", power, StringComparison.Ordinal).Replace("NAME", rate.TrimStart('@'), StringComparison.Ordinal);

    /// <summary>The posterior is Gamma(2 + 4.5, 5 + 1), and the loss gives (A − 0.5) / B.</summary>
    private static void AssertFits(Generation run, string probe) => Assert.Equal(1, run.Call<double>(probe, "Fit"), 1e-14);
}
