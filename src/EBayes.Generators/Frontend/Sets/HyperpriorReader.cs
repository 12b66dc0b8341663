using EBayes.Generators.Algebra;
using EBayes.Generators.Diagnostics;
using Microsoft.CodeAnalysis;

namespace EBayes.Generators.Frontend.Sets;

/// <summary>Reads a set's hyperpriors. Attributes with one <c>Name</c> and different unknowns are the terms of one hyperprior.</summary>
internal sealed class HyperpriorReader(
    INamedTypeSymbol type, Argument[] parameters, int[] unknowns, SetModel? model, ReferenceReader references, List<Problem> problems)
{
    public EquatableArray<SetHyperprior> Read(MemberNames names)
    {
        List<SetHyperprior> hyperpriors = [];
        foreach (AttributeData attribute in type.Named("WithHyperprior"))
        {
            if (ReadTerm(attribute) is not { } term)
                continue;
            string? name = attribute.Option("Name") as string;
            if (hyperpriors.FindIndex(each => each.Name == name && !each.Covers(term.Parameter)) is var joined and >= 0)
            {
                hyperpriors[joined] = new(name!, [.. hyperpriors[joined].Terms, term]);
                continue;
            }

            names.Claim(name ?? term.Stem, attribute);
            hyperpriors.Add(new(name ?? term.Stem, [term]));
        }

        return [.. hyperpriors];
    }

    private SetHyperTerm? ReadTerm(AttributeData attribute)
    {
        string? name = attribute.Option("Parameter") as string;
        int[] meant = [.. unknowns.Where(i => name is null || parameters[i].Name == name)];
        if (meant is not [var parameter])
        {
            string choices = string.Join(", ", unknowns.Select(i => parameters[i].Name));
            Require(false, Rule.WrongUnknown, $"A hyperprior applies to one unknown. Write Parameter = \"…\" with one of: {choices}.");
            return null;
        }

        name = parameters[parameter].Name;
        bool hasSeveral = model is not null && (model.IsRegressed(parameter) || model.LevelsOf(parameter).Length > 0);
        Require(!hasSeveral, Rule.WrongUnknown,
            $"A hyperprior applies to one unknown, but '{name}' has several values. Name one that all units share.");

        var named = attribute.Option("Prior") as ITypeSymbol;
        Reference? prior = named is null ? null : references.Read(attribute, named, Kind.Prior);
        Argument[] constants = prior?.Declaration.Parameters() ?? [];
        Require(named is not null || parameters[parameter].Domain is Domain.Positive or Domain.NonNegative, Rule.WrongUnknown,
            $"A hyperprior is over gamma priors, so '{name}' must be declared [Positive]. Or give Prior = typeof(…).");
        Require(prior is null || constants.Length == 2, Rule.WrongConstants,
            $"A hyperprior is on a prior with two constants, and '{named?.Name}' is none. Name another.");
        return (references.ReadDensity(attribute, 0, "Shape", constants.ElementAtOrDefault(0)),
            references.ReadDensity(attribute, 1, "Rate", constants.ElementAtOrDefault(1))) is ({ } shape, { } rate)
            ? new(parameter, shape, rate, prior)
            : null;

        void Require(bool holds, Rule rule, string message)
        {
            if (!holds)
                problems.Add(new(rule, Place.Of(attribute), message));
        }
    }
}
