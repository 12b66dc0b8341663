using System.Globalization;
using System.Reflection;
using EBayes.Compiled;
using EBayes.Generators.Frontend;
using EBayes.Generators.Tests.Distributions;
using EBayes.Generators.Tests.Harness;

namespace EBayes.Generators.Tests.Families;

/// <summary>Composes each built-in family with built-in bases drawn at random. EBAYES_PAIRS says how many for each family.</summary>
public class PairTests
{
    private static readonly Type[] Types = [.. typeof(Definitions.Weibull).Assembly.GetExportedTypes().OrderBy(type => type.Name)];
    private static readonly Type[] Bases = [.. Types.Where(type => Compiled(type) is DistributionModel { Support.IsCount: false })];

    public static TheoryData<string> Families => [.. Types.Where(type => Compiled(type) is FamilyModel).Select(type => type.Name)];

    [Theory]
    [MemberData(nameof(Families))]
    public void A_composition_follows_its_definition_and_keeps_the_laws(string name)
    {
        Type family = Types.Single(type => type.Name == name);
        int wanted = int.Parse(Environment.GetEnvironmentVariable("EBAYES_PAIRS") ?? "1", CultureInfo.InvariantCulture);
        Random random = new(name.Sum(letter => letter));
        IEnumerable<DistributionModel> suited = Bases.OrderBy(_ => random.Next()).Select(first => Compose(family, first, random))
            .OfType<DistributionModel>();

        DistributionModel[] models = [.. suited.Take(wanted)];

        Assert.NotEmpty(models);
        Assert.All(models, model => Check(family, Member.Draw(model, random)));
    }

    private static object? Compiled(Type type) => type.GetProperty("Compiled")?.GetValue(null);

    /// <summary>Null if the bases are refused as unsuited. Any other diagnostic fails the test.</summary>
    private static DistributionModel? Compose(Type family, Type first, Random random)
    {
        static Support SupportOf(Type type) => ((DistributionModel)Compiled(type)!).Support;
        Type[] alike = [.. Bases.Where(each => SupportOf(each) == SupportOf(first))];
        Type[] types = ((FamilyModel)Compiled(family)!).Bases == 1 ? [family, first] : [family, first, alike[random.Next(alike.Length)]];
        var run = Generation.Run($"[Distribution<{string.Join(", ", types.Select(type => type.FullName))}>] public partial class D;");
        return run.Diagnostics is [{ Id: "EB0024" }] ? null : run.Model<DistributionModel>("D");
    }

    private static void Check(Type family, Member member)
    {
        member.Model.Verify();
        foreach (double hazard in new[] { 1e-6, 0.2, 1, 4, 12 })
            Laws.QuantileInverts(member, hazard);
        if (member.Model.Breaks.Count == 0 && !member.Model.HasMovingEnd)
            Laws.DensityIntegrates(member);
        foreach (double x in new[] { 0.2, 1, 2 }.Select(hazard => member.Quantile(member.Reached(hazard))))
        {
            Close.Relative(Survival(family, member, x), Math.Exp(member.LogSurvival(x)), 1e-9, $"S({x}) of {member}");
            Close.Relative(1 - Survival(family, member, x), Math.Exp(member.LogCdf(x)), 1e-9, $"F({x}) of {member}");
            Close.Relative(member.LogDensity(x) - member.LogSurvival(x), member.LogHazard(x), 1e-9, $"ln h({x}) of {member}", floor: 1);
            Laws.DerivativesAgree(member, x);
            Laws.FormsHold(member, x);
        }
    }

    /// <summary>The family's own method, run as plain C# on its bases.</summary>
    private static double Survival(Type family, Member member, double x)
    {
        Role role = FormulaFormat.Read(member.Model.Formula).Role;
        Member[] bases = [.. member.Model.Components().Select(basis => new Member(basis.Model, member.Parameters[basis.Parameters]))];
        IEnumerable<object> own = member.Parameters.Skip(bases.Sum(basis => basis.Parameters.Length)).Cast<object>();
        double tail = (double)family.GetMethod(role.ToString())!.Invoke(null, [x, .. bases.Select(Life.Of), .. own])!;
        return role == Role.Survival ? tail : 1 - tail;
    }

    /// <summary>A base that answers for its two tails.</summary>
    public class Life : DispatchProxy
    {
        private Member? basis;

        internal static ILife Of(Member basis)
        {
            ILife life = Create<ILife, Life>();
            ((Life)life).basis = basis;
            return life;
        }

        protected override object Invoke(MethodInfo? targetMethod, object?[]? args) =>
            Math.Exp(targetMethod!.Name == nameof(ILife.Cdf) ? basis!.LogCdf((double)args![0]!) : basis!.LogSurvival((double)args![0]!));
    }
}
