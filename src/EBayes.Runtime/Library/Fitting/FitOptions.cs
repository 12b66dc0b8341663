using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using EBayes.Compiled;
using EBayes.Requests;
using EBayes.Words;

namespace EBayes.Fitting;

/// <summary>What to estimate, and how. Each method gives new options, and leaves these as they are.</summary>
/// <remarks>A declaration is named by its type, or by the word that the tool and study files use. A fit checks the options.</remarks>
public sealed class FitOptions
{
    /// <summary>Maximum likelihood estimates of all the parameters, with 95% log-Wald intervals.</summary>
    public FitOptions()
    {
    }

    private FitOptions(FitOptions basis) => (Words, Seed, Risks, Typed) = (basis.Words, basis.Seed, basis.Risks, basis.Typed);

    internal RequestWords Words { get; private set; } =
        new(new("", "")) { AlwaysIntervals = true, Model = new() { AtForm = $"{nameof(WithCondition)}(\"{{0}}\")" } };

    internal long Seed { get; private set; } = 1;

    internal bool Risks { get; private set; }

    /// <summary>The declarations that were named by their types.</summary>
    private (DeclarationKind Kind, DeclaredModel Model)[] Typed { get; set; } = [];

    private ModelWords Model => Words.Model;

    /// <summary>Makes a parameter's link linear in some terms, as in <c>scale ~ arrhenius(celsius) + supplier</c>.</summary>
    public FitOptions WithRegression(string formula) =>
        With(Model with { Regressions = [.. Model.Regressions, Given(formula, nameof(WithRegression))] });

    /// <summary>Lets regressions use a transform that the distribution's catalogue lacks.</summary>
    /// <typeparam name="TTransform">A class marked <see cref="TransformAttribute"/>.</typeparam>
    public FitOptions WithTransform<[DynamicallyAccessedMembers(TypedWords.Properties)] TTransform>() =>
        Naming(DeclarationKind.Transform, TypedWords.Compiled<TransformModel>(typeof(TTransform), DeclarationKind.Transform));

    /// <summary>Sets the reference level of a factor; its first in sorted order without it.</summary>
    public FitOptions WithReference(string column, string level) =>
        With(Model with { References = [.. Model.References, new($"{column}={level}", nameof(WithReference))] });

    /// <summary>Reads a declared <see cref="CovariateAttribute"/> from a column with another name.</summary>
    public FitOptions WithCovariate(string name, string column) =>
        With(Model with { Covariates = [.. Model.Covariates, new($"{name}={column}", nameof(WithCovariate))] });

    /// <summary>Gives each level of a column its own parameters.</summary>
    public FitOptions WithGroups(string column) => With(Model with { By = Given(column, nameof(WithGroups)) });

    /// <summary>Gives a unit an independent life for each failure mode in a column. It fails at the first.</summary>
    public FitOptions WithCauses(string column) => With(Model with { Cause = Given(column, nameof(WithCauses)) });

    /// <summary>Gives all groups and causes the same value of a parameter, or the same coefficients.</summary>
    public FitOptions WithShared(string parameter) =>
        With(Model with { Shared = [.. Model.Shared, Given(parameter, nameof(WithShared))] });

    /// <summary>Adds a condition at which targets are wanted, as in <c>celsius=85,volts=35</c>.</summary>
    public FitOptions WithCondition(string condition) => With(Model with { At = [.. Model.At, Given(condition, nameof(WithCondition))] });

    /// <summary>Fixes a parameter.</summary>
    public FitOptions WithKnown(string parameter, double value) =>
        With(Words with { Known = [.. Words.Known, new($"{parameter}={Figure.Exact(value)}", nameof(WithKnown))] });

    /// <summary>Gives a parameter the prior with a word such as <c>gamma:2,100</c>.</summary>
    public FitOptions WithPrior(string parameter, string prior) =>
        With(Words with { Priors = [.. Words.Priors, new($"{parameter}={prior}", nameof(WithPrior))] });

    /// <summary>Gives a parameter a prior that its class's <c>With</c> method made.</summary>
    public FitOptions WithPrior(string parameter, Prior prior) => prior.Model is null
        ? throw new EBayesException($"The prior for {parameter} is empty. Make one with a prior's With method.")
        : WithPrior(parameter, Phrase.Write(prior.Model.Word, prior.Constants)).Naming(DeclarationKind.Prior, prior.Model);

    /// <summary>Adds the loss with a word such as <c>linex:1.5</c>. Without any, the loss is squared error.</summary>
    public FitOptions WithLoss(string loss) => With(Words with { Losses = [.. Words.Losses, new(loss, nameof(WithLoss))] });

    /// <summary>Adds a loss with its constants.</summary>
    /// <typeparam name="TLoss">A class marked <see cref="LossAttribute"/>.</typeparam>
    public FitOptions WithLoss<[DynamicallyAccessedMembers(TypedWords.Properties)] TLoss>(params ReadOnlySpan<double> constants)
    {
        LossModel loss = TypedWords.Compiled<LossModel>(typeof(TLoss), DeclarationKind.Loss);
        return WithLoss(Phrase.Write(loss.Word, constants)).Naming(DeclarationKind.Loss, loss);
    }

    /// <summary>Adds the hyperprior with a word such as <c>uniform/decreasing:0.5</c>, after <c>NAME=</c> if several are unknown.</summary>
    public FitOptions WithHyperprior(string hyperprior) =>
        With(Words with { Hyperpriors = [.. Words.Hyperpriors, new(hyperprior, nameof(WithHyperprior))] });

    /// <summary>Adds a hyperprior: the densities of the shape and of the rate of a gamma prior.</summary>
    /// <typeparam name="TShape">A class marked <see cref="HyperpriorAttribute"/>, for the shape.</typeparam>
    /// <typeparam name="TRate">A class marked <see cref="HyperpriorAttribute"/>, for the rate.</typeparam>
    /// <param name="shape">The constants of the shape's density. One more stretches it to (0, upper), and two to (lower, upper).</param>
    /// <param name="rate">The same for the rate's density.</param>
    /// <param name="parameter">The unknown that it applies to, where there are several.</param>
    public FitOptions WithHyperprior<
        [DynamicallyAccessedMembers(TypedWords.Properties)] TShape,
        [DynamicallyAccessedMembers(TypedWords.Properties)] TRate>(
        ReadOnlySpan<double> shape = default, ReadOnlySpan<double> rate = default, string? parameter = null)
    {
        const DeclarationKind Kind = DeclarationKind.Hyperprior;
        HyperpriorModel first = TypedWords.Compiled<HyperpriorModel>(typeof(TShape), Kind);
        HyperpriorModel second = TypedWords.Compiled<HyperpriorModel>(typeof(TRate), Kind);
        string word = $"{Phrase.Write(first.Word, shape)}/{Phrase.Write(second.Word, rate)}";
        return WithHyperprior(parameter is null ? word : $"{parameter}={word}").Naming(Kind, first).Naming(Kind, second);
    }

    /// <summary>Names the methods. Without it they are ML, with Bayes if there are priors and E-Bayes if there is a hyperprior.</summary>
    public FitOptions WithMethod(params Method[] methods) =>
        With(Words with { Methods = [.. Words.Methods, .. Spelt(methods, FixedWords.Methods, nameof(WithMethod))] });

    /// <summary>Also estimates the target with a word such as <c>quantile:0.1</c>.</summary>
    public FitOptions WithTarget(string target) => With(Words with { Targets = [.. Words.Targets, new(target, nameof(WithTarget))] });

    /// <summary>Also estimates a characteristic.</summary>
    /// <param name="characteristic">What to estimate.</param>
    /// <param name="at">The time of a reliability or a hazard, or the probability of a quantile.</param>
    public FitOptions WithTarget(Characteristic characteristic, double at = double.NaN) =>
        WithTarget(TypedWords.Target(characteristic, at));

    /// <summary>Also estimates a declared target.</summary>
    /// <typeparam name="TTarget">A class marked <see cref="TargetAttribute"/>.</typeparam>
    /// <param name="constants">The target's constants.</param>
    public FitOptions WithTarget<[DynamicallyAccessedMembers(TypedWords.Properties)] TTarget>(params double[] constants)
    {
        var target = TypedWords.Compiled<TargetModel>(typeof(TTarget), DeclarationKind.Target);
        return WithTarget(Phrase.Write(target.Word, constants)).Naming(DeclarationKind.Target, target);
    }

    /// <summary>Names the intervals: at most one for maximum likelihood, and one for the methods that have a posterior.</summary>
    public FitOptions WithInterval(params Interval[] intervals) =>
        With(Words with { Intervals = [.. Words.Intervals, .. Spelt(intervals, FixedWords.Intervals, nameof(WithInterval))] });

    /// <summary>Sets the level of the intervals.</summary>
    public FitOptions WithLevel(double level) => With(Words with { Level = new(Figure.Exact(level), nameof(WithLevel)) });

    /// <summary>Sets the kept draws of all chains of NUTS, or all the sweeps of mcmc with its burn-in; 10,000 without it.</summary>
    public FitOptions WithDraws(int draws) => With(Words with { Draws = new(Figure.Exact(draws), nameof(WithDraws)) });

    /// <summary>Sets the number of chains of NUTS; 8 without it.</summary>
    public FitOptions WithChains(int chains) => With(Words with { Chains = new(Figure.Exact(chains), nameof(WithChains)) });

    /// <summary>Uses F for a unit still running, as some papers do by mistake. Use it only to reproduce them.</summary>
    public FitOptions AsPublished() => With(Words with { Likelihood = new(FixedWords.Likelihoods.WordFor(true), nameof(AsPublished)) });

    /// <summary>Sets the seed of the chain and the bootstrap; 1 without it.</summary>
    public FitOptions WithSeed(long seed) => new(this) { Seed = seed };

    /// <summary>Adds each Bayesian estimate's posterior risk and mean squared error.</summary>
    public FitOptions WithRisks() => new(this) { Risks = true };

    internal FitOptions With(RequestWords words) => new(this) { Words = words };

    /// <summary>The words for one distribution, and the catalogue in which they are looked up.</summary>
    internal (RequestWords Words, Catalogue Catalogue) For(Distribution distribution) => (
        Words with { Distribution = new(distribution.Word, "") },
        distribution.Catalogue.Preferring([(DeclarationKind.Distribution, distribution.Model), .. Typed]));

    internal NeededColumns Columns(Distribution distribution)
    {
        (RequestWords words, Catalogue catalogue) = For(distribution);
        return ModelWords.Columns(words, catalogue);
    }

    internal Request ToRequest(Distribution distribution, LifeSample? sample = null)
    {
        (RequestWords words, Catalogue catalogue) = For(distribution);
        return RequestBuilder.Build(words, catalogue, sample?.Data) with { Details = true, Risks = Risks };
    }

    internal string[] Unused(Request request) => [.. UnusedWords.Warnings(Words, request, nameof(WithRisks))];

    private static IEnumerable<Word> Spelt<T>(T[] values, Vocabulary<T> vocabulary, string place) where T : struct, Enum =>
        values.Select(value => new Word(Enum.IsDefined(value) ? vocabulary.WordFor(value) : value.ToString(), place));

    private static Word Given(string text, string place, [CallerArgumentExpression(nameof(text))] string? name = null) =>
        new(text ?? throw new ArgumentNullException(name), place);

    private FitOptions With(ModelWords model) => With(Words with { Model = model });

    internal FitOptions Naming(DeclarationKind kind, DeclaredModel model) =>
        Typed.Any(each => each.Kind == kind && each.Model != model && Names.Match(each.Model.Word, model.Word))
            ? throw new EBayesException($"two classes declare the {Catalogue.WordFor(kind)} {model.Word}. Rename one of them.")
            : new(this) { Typed = [.. Typed, (kind, model)] };
}
