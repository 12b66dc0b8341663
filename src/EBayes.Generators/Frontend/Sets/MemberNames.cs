using EBayes.Generators.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace EBayes.Generators.Frontend.Sets;

/// <summary>Keeps the names in a set's results apart from one another and from the members that the results always have.</summary>
internal sealed class MemberNames(List<Problem> problems)
{
    private readonly HashSet<string> taken =
    [
        "Results", "TargetResults", "LossResults", "Rows", "TValue", "ToList", "ToString",
        "Equals", "ReferenceEquals", "GetHashCode", "GetType", "MemberwiseClone", "Finalize", .. Enum.GetNames(typeof(Method)),
    ];

    /// <summary>Keeps the names of the members that the results have where units differ.</summary>
    public void ReserveForModel() => taken.UnionWith(["Fit", "At", "Predictor", "SurvivalAt", "HazardAt", "QuantileAt", "predictor"]);

    /// <summary>The member for an unknown. A user cannot rename it, so it gives way to a name that is taken.</summary>
    public string ForUnknown(string parameter)
    {
        string name = parameter[0] is >= 'a' and <= 'z' ? char.ToUpperInvariant(parameter[0]) + parameter[1..] : parameter;
        while (!taken.Add(name))
            name += "_";
        return name;
    }

    public void Claim(string name, AttributeData attribute)
    {
        if (!SyntaxFacts.IsValidIdentifier(name))
            problems.Add(new(Rule.NameTaken, Place.Of(attribute), $"'{name}' cannot name a member. Give a Name that is a C# identifier."));
        else if (!taken.Add(name))
        {
            problems.Add(
                new(Rule.NameTaken, Place.Of(attribute), $"The results have a member '{name}' already. Add Name = \"…\" with another."));
        }
    }
}
