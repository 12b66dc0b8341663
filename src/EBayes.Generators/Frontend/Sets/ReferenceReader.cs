using EBayes.Generators.Algebra;
using EBayes.Generators.Diagnostics;
using Microsoft.CodeAnalysis;

namespace EBayes.Generators.Frontend.Sets;

/// <summary>Reads the declarations that attributes name, and the constants given to them.</summary>
internal sealed class ReferenceReader(Compilation compilation, List<Problem> problems, CancellationToken cancellation)
{
    public Reference? Read(AttributeData attribute, int position, Kind kind) =>
        Read(attribute, attribute.AttributeClass!.TypeArguments[position], kind);

    /// <summary>The transform with a word: this assembly's, or else a referenced library's, or else a built-in one.</summary>
    public Reference? ReadTransform(AttributeData attribute, string word)
    {
        static string Key(string name) => Word.Key(name).Replace("_", "").ToLowerInvariant();
        static IEnumerable<INamedTypeSymbol> Types(INamespaceOrTypeSymbol scope) =>
            (scope is INamespaceSymbol space ? space.GetMembers() : scope.GetTypeMembers())
            .SelectMany(member => member is INamedTypeSymbol type ? Types(type).Prepend(type) : Types(member));

        string runtime = attribute.AttributeClass!.ContainingAssembly.Name;
        (string Word, INamedTypeSymbol Type)[] declared =
        [
            .. compilation.SourceModule.ReferencedAssemblySymbols
                .Where(library => library.Modules.Any(module => module.ReferencedAssemblies.Any(used => used.Name == runtime)))
                .OrderBy(library => library.Name == "EBayes.Definitions").Prepend(compilation.Assembly)
                .SelectMany(assembly => Types(assembly.GlobalNamespace))
                .Where(type => type.Named(nameof(Kind.Transform)).Any()).Select(type => (Word.Of(type.Name, Kind.Transform), type)),
        ];
        if (declared.FirstOrDefault(each => Key(each.Word) == Key(word)).Type is { } found)
            return Read(attribute, found, Kind.Transform);

        string known = string.Join(", ", declared.Select(each => each.Word).Distinct().OrderBy(each => each, StringComparer.Ordinal));
        problems.Add(new(Rule.NotDeclared, Place.Of(attribute),
            $"'{word}' is no transform. Declare it with [Transform], or name one of: {known}."));
        return null;
    }

    public Reference? Read(AttributeData attribute, ITypeSymbol argument, Kind kind)
    {
        if (argument is not INamedTypeSymbol type || !type.Named(kind.ToString()).Any())
            return Refuse(Rule.NotDeclared, $"'{argument.Name}' is no {kind.Noun()}. Name a class that is marked [{kind}].");

        string typeName = type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);
        if (SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, compilation.Assembly))
        {
            Found<Declaration> found = new DeclarationReader(type.OriginalDefinition, kind, compilation, cancellation).Read();
            return found.Content is null || Attributes.MarksOf(type).Length > 1
                ? Refuse(Rule.NotDeclared, $"'{type.Name}' has errors of its own. Correct those first.")
                : new(found.Content with { Summary = "" }, found.Site, typeName);
        }

        try
        {
            return StoredDeclaration.Of(type) is { } stored && compilation.IsSymbolAccessibleWithin(type, compilation.Assembly)
                ? new(stored with { Summary = "" }, null, typeName)
                : Refuse(Rule.NotDeclared,
                    $"'{type.Name}' has no compiled formula here. Make it public, in a project that references EBayes.");
        }
        catch (FormatException cause)
        {
            return Refuse(Rule.UnreadableFormat, StoredDeclaration.Unreadable(type, cause));
        }

        Reference? Refuse(Rule rule, string message)
        {
            problems.Add(new(rule, Place.Of(attribute), message));
            return null;
        }
    }

    public SetLoss? ReadLoss(AttributeData attribute)
    {
        double[] constants = [.. attribute.Positional().Items<double>()];
        if (Read(attribute, 0, Kind.Loss) is not { Declaration: var declaration } loss || !Check(attribute, declaration, constants, 0))
            return null;
        double balance = attribute.Option("Balance") as double? ?? 0;
        if (balance is not (>= 0 and <= 1))
            problems.Add(new(Rule.WrongConstants, Place.Of(attribute), "Balance is a weight, so it must be from 0 to 1, as in 0.3."));
        string name = attribute.Option("Name") as string ?? (balance > 0 ? "Balanced" : "") + Word.Stem(declaration.Name, Kind.Loss);
        string word = (balance > 0 ? $"{Word.With("balanced", [balance])}," : "") + Word.With(declaration.Word, constants);
        return new(name, word, loss, [.. constants], balance);
    }

    public SetTarget? ReadTarget(AttributeData attribute, Declaration distribution)
    {
        double[] constants = [.. attribute.Positional().Items<double>()];
        if (Read(attribute, 0, Kind.Target) is not { Declaration: var declaration } target || !Check(attribute, declaration, constants, 0))
            return null;
        string[] names = [.. distribution.Parameters().Select(parameter => parameter.Name)];
        foreach (Argument missing in declaration.Arguments.Where(argument => argument.IsParameter && !names.Contains(argument.Name)))
        {
            problems.Add(new(Rule.WrongUnknown, Place.Of(attribute),
                $"'{declaration.Name}' uses the parameter '{missing.Name}', which '{distribution.Name}' lacks. "
                + $"Name one of: {string.Join(", ", names)}."));
        }

        string name = attribute.Option("Name") as string ?? Word.Stem(declaration.Name, Kind.Target);
        return new(name, Word.With(declaration.Word, constants)) { Declared = target, Constants = [.. constants] };
    }

    /// <summary>The density of a named prior's constant, or else of a gamma prior's. Equal bounds fix the constant.</summary>
    public SetDensity? ReadDensity(AttributeData attribute, int position, string option, Argument? constant)
    {
        double[] numbers = [.. attribute.Options(option).Items<double>()];
        if (Read(attribute, position, Kind.Hyperprior) is not { Declaration: var declaration } density
            || !Check(attribute, declaration, numbers, 2))
            return null;

        int count = declaration.Parameters().Length;
        double lower = numbers.Length == count + 2 ? numbers[count] : 0, upper = numbers.Length > count ? numbers[^1] : 1;
        double inset = 1e-9 * (upper - lower);
        string? need = constant is null ? lower >= 0 ? null : "0 or more"
            : Requirement(constant, lower + inset) ?? Requirement(constant, upper - inset);
        bool isFixed = lower == upper && numbers.Length == count + 2;
        if (need is null && (lower < upper || isFixed) && !double.IsInfinity(upper))
            return isFixed ? SetDensity.Fixed(lower)
                : new(Word.With(declaration.Word, numbers), density, [.. numbers.Take(count)], lower, upper);
        problems.Add(new(Rule.WrongConstants, Place.Of(attribute), FormattableString.Invariant($"{option} runs from {lower} to {upper}. ")
            + $"Give finite bounds with lower < upper{(need is null ? "" : $", between which it is {need}")}."));
        return null;
    }

    private static string? Requirement(Argument constant, double value) => constant.Domain switch
    {
        _ when double.IsNaN(value) || double.IsInfinity(value) => "a finite number",
        _ when constant.Between is var (lower, upper) && (value < lower || value > upper) =>
            FormattableString.Invariant($"from {lower} to {upper}"),
        Domain.Positive when value <= 0 => "above 0",
        Domain.NonNegative when value < 0 => "0 or more",
        Domain.UnitInterval when value is <= 0 or >= 1 => "between 0 and 1",
        _ => null,
    };

    private bool Check(AttributeData attribute, Declaration declaration, double[] numbers, int mostBounds)
    {
        Argument[] constants = declaration.Parameters();
        string wanted = constants.Length == 0 ? "no constants" : $"the constants ({string.Join(", ", constants.Select(c => c.Name))})";
        string? message = numbers.Length < constants.Length || numbers.Length > constants.Length + mostBounds
            ? $"'{declaration.Name}' takes {wanted}{(mostBounds > 0 ? ", then at most two bounds" : "")}. Give exactly those."
            : constants.Select((constant, i) => Requirement(constant, numbers[i]) is { } need
                ? FormattableString.Invariant($"{constant.Name} is {numbers[i]}, but '{declaration.Name}' needs it to be {need}.")
                : null).FirstOrDefault(fault => fault is not null);
        if (message is not null)
            problems.Add(new(Rule.WrongConstants, Place.Of(attribute), message));
        return message is null;
    }
}
