using System.Text.RegularExpressions;
using EBayes.Generators.Diagnostics;
using EBayes.Generators.Frontend.Sets.Formulas;
using Microsoft.CodeAnalysis;

namespace EBayes.Generators.Frontend.Sets;

/// <summary>Reads the attributes by which an estimator set's units differ.</summary>
internal sealed class ModelReader(
    INamedTypeSymbol type, Declaration distribution, int[] unknowns, ReferenceReader references, MemberNames names, List<Problem> problems)
{
    private static readonly string[] Methods =
        ["WithRegression", "WithReference", "WithCovariate", "WithGroups", "WithCauses", "WithShared"];

    private readonly Argument[] parameters = distribution.Parameters();
    private readonly string? group = type.Named("WithGroups").FirstOrDefault()?.Text();
    private readonly string? cause = type.Named("WithCauses").FirstOrDefault()?.Text();
    private readonly List<SetTerm> terms = [];
    private readonly Dictionary<string, Reference?> transforms = [];

    /// <summary>Whether a set's units may differ.</summary>
    public static bool Applies(INamedTypeSymbol type, Declaration distribution) =>
        Methods.Any(method => type.Named(method).Any()) || distribution.Arguments.Any(argument => argument.IsCovariate);

    /// <summary>The words of a text, each with a capital, as a part of an identifier.</summary>
    public static string Words(string text) => string.Concat(Regex.Matches(text, @"[\p{L}\p{Nd}]+").Cast<Match>()
        .Select(word => char.ToUpperInvariant(word.Value[0]) + word.Value[1..]));

    public SetModel? Read()
    {
        AttributeData[] attributes = [.. Methods.SelectMany(method => type.Named(method))];
        foreach (AttributeData attribute in attributes.Where(each => Texts(each).DefaultIfEmpty("").Any(string.IsNullOrWhiteSpace)))
            Report(Rule.WrongRequest, attribute, "An argument is empty. Give each its text.");
        if (problems.Count > 0)
            return null;

        foreach (AttributeData attribute in type.Named("WithRegression"))
            ReadRegression(attribute);
        SetColumn[] used = [.. terms.SelectMany(term => term.Parts).Select(part => part.Column)];
        foreach (AttributeData attribute in type.Named("WithReference").Where(each => !used.Contains(new(each.Text()!, true))))
            Report(Rule.WrongRequest, attribute, $"'{attribute.Text()}' is no factor in a regression of this set. Add it to one.");
        if (cause is not null && cause == group)
            Report(Rule.WrongRequest, type.Named("WithGroups").First(), $"'{cause}' holds the causes, so it cannot also hold groups.");

        IEnumerable<SetColumn> columns = used.Concat(ReadCovariates()).Concat(group is null ? [] : [new(group, true)]);
        return new(
            [.. attributes.Select(each => new ModelOption(each.AttributeClass!.Name[..^"Attribute".Length], [.. Texts(each)]))],
            [.. terms],
            [.. columns.GroupBy(column => column.Name).Select(uses => new SetColumn(uses.Key, uses.Any(use => use.IsFactor)))],
            group,
            cause,
            [.. type.Named("WithShared").Select(ReadShared)],
            [.. transforms.Values.OfType<Reference>()]);
    }

    private static IEnumerable<string> Texts(AttributeData attribute) =>
        attribute.ConstructorArguments.Select(argument => argument.Scalar() as string ?? "");

    private void ReadRegression(AttributeData attribute)
    {
        RegressionFormula formula;
        try
        {
            formula = RegressionFormula.Parse(attribute.Text()!);
        }
        catch (FormatException fault)
        {
            Report(Rule.WrongRequest, attribute, char.ToUpperInvariant(fault.Message[0]) + fault.Message[1..]);
            return;
        }

        int parameter = ReadUnknown(formula.Parameter, attribute);
        if (terms.Any(term => term.Parameter == parameter))
            Report(Rule.WrongUnknown, attribute, $"'{formula.Parameter}' has a regression already. Join all its terms by +.");
        foreach (FormulaPart[] term in formula.Terms.Prepend([]).Where(_ => parameter >= 0))
        {
            string words = string.Concat(term.Select(part => Words(part.IsFactor ? part.Column : part.Text)).DefaultIfEmpty("Intercept"));
            terms.Add(new(parameter, names.ForUnknown(formula.Parameter + words), [.. term.Select(part => Read(part, attribute))]));
        }
    }

    private SetPart Read(FormulaPart part, AttributeData attribute)
    {
        if (part.Column == cause)
            Report(Rule.WrongRequest, attribute, $"'{cause}' holds the causes, which are outcomes and so cannot be a term.");
        foreach (string word in part.Transforms.Where(word => !transforms.ContainsKey(word)))
            transforms[word] = references.ReadTransform(attribute, word);
        bool hasReference = part.IsBare && type.Named("WithReference").Any(each => each.Text() == part.Column);
        return new(part.Text, new(part.Column, part.IsFactor || hasReference));
    }

    private IEnumerable<SetColumn> ReadCovariates()
    {
        Dictionary<string, string> columns = parameters.Where(each => each.IsCovariate).ToDictionary(each => each.Name, each => each.Name);
        foreach (AttributeData attribute in type.Named("WithCovariate"))
        {
            if (columns.ContainsKey(attribute.Text()!))
                columns[attribute.Text()!] = Texts(attribute).Last();
            else
                Report(Rule.WrongUnknown, attribute, $"'{attribute.Text()}' is no argument of '{distribution.Name}' marked [Covariate].");
        }

        return parameters.Where(each => each.IsCovariate).Select(each => new SetColumn(columns[each.Name], false));
    }

    private int ReadShared(AttributeData attribute)
    {
        if (group is null && cause is null)
            Report(Rule.WrongRequest, attribute, "Only groups or causes can share a parameter. Add [WithGroups] or [WithCauses].");
        return ReadUnknown(attribute.Text()!, attribute);
    }

    private int ReadUnknown(string name, AttributeData attribute)
    {
        int[] meant = [.. unknowns.Where(i => parameters[i].Name == name)];
        if (meant.Length == 0)
        {
            Report(Rule.WrongUnknown, attribute,
                $"'{name}' is no unknown of this set. Name one of: {string.Join(", ", unknowns.Select(i => parameters[i].Name))}.");
        }

        return meant.DefaultIfEmpty(-1).First();
    }

    private void Report(Rule rule, AttributeData attribute, string message) => problems.Add(new(rule, Place.Of(attribute), message));
}
