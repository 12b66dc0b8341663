using EBayes.Generators.Emit.Formulas;
using EBayes.Generators.Emit.Text;
using EBayes.Generators.Frontend.Sets;
using Microsoft.CodeAnalysis.CSharp;
using static System.FormattableString;

namespace EBayes.Generators.Emit.Sets;

/// <summary>Writes the results of a set whose units differ. What depends on a level or a covariate takes it as an argument.</summary>
internal sealed class ModelResultsEmitter
{
    private const string Runtime = "global::EBayes.Compiled.ModelSet";
    private const string Rows = "TargetResults<global::EBayes.Estimate>";
    private const string Fit = ModelSetEmitter.Fitting + ".LifeFit";

    private readonly CodeWriter code;
    private readonly SetDeclaration set;
    private readonly SetModel model;
    private readonly LocalNames names = new([]);
    private readonly Dictionary<string, Input> inputs = [];
    private readonly Input[] unit;

    /// <summary>The unit, and then any cause that is to act alone.</summary>
    private readonly Input[] place;

    public ModelResultsEmitter(CodeWriter code, SetDeclaration set)
    {
        (this.code, this.set, model) = (code, set, set.Model!);
        foreach ((string column, bool isFactor) in model.Columns.Concat(model.Cause is null ? [] : [new(model.Cause, true)]))
        {
            string name = SyntaxFacts.IsValidIdentifier(column) ? column
                : ModelReader.Words(column) is [var first, ..] words && char.IsLetter(first) ? Spelling.Lowered(words)
                : "column" + ModelReader.Words(column);
            inputs[column] =
                new(isFactor ? "string" : "double", names.Claim(name), $"The {(isFactor ? "level" : "value")} of {column}.", column);
        }

        unit = [.. model.Columns.Select(column => inputs[column.Name])];
        place = model.Cause is null
            ? unit
            : [.. unit, inputs[model.Cause] with { Type = "string?", Doc = "The cause that acts alone; the whole unit if null." }];
    }

    public void Write()
    {
        code.Doc("summary", "The estimates from one sample. Threads may share them.");
        using (code.Block("public sealed class Results"))
        {
            code.Line($"private {ModelSetEmitter.Fitting}.LifePredictor? predictor;");
            code.Gap();
            code.Line($"internal Results({Fit} fit) => Fit = fit;");
            code.Gap();
            code.Doc("summary", "The whole fit, with its warnings, likelihood, covariance and tests.");
            code.Line($"public {Fit} Fit {{ get; }}");
            Member("The model at the maximum likelihood estimate.", $"{ModelSetEmitter.Fitting}.LifePredictor Predictor", [],
                $"predictor ??= Fit.ToPredictor({string.Join(", ", unit.Select(each => Spelling.Quoted(each.Column)))})");
            foreach ((int parameter, SetTarget target) in set.Unknowns.Zip(set.Targets, (parameter, target) => (parameter, target)))
                WriteUnknown(parameter, target);
            foreach (SetTarget target in set.Targets.Skip(set.Unknowns.Count))
                WriteTarget(target, target.IsOfRunningUnits ? [] : place);
            if (place.Length > 0)
            {
                Member("The fit for one kind of unit, for any other target, a curve or its distribution.", $"{Fit} At", place,
                    $"{Runtime}.At({string.Join(", ", place.Select(each => $"({Spelling.Quoted(each.Column)}, {each.Name})")
                        .Prepend("this.Fit"))})");
            }

            Input time = new("double", names.Claim("time"), "The time.");
            WritePrediction("The chance that a unit outlives a time", "Survival", time);
            WritePrediction("A unit's failure rate at a time", "Hazard", time);
            WritePrediction("The time by which a share of such units has failed", "Quantile",
                new("double", names.Claim("probability"), "The share."));
            code.Gap();
            code.Doc("summary", "Every estimate, one to a line.");
            code.Line("public override string ToString() => Fit.ToString();");
        }
    }

    private void WriteUnknown(int parameter, SetTarget target)
    {
        string[] levels = model.LevelsOf(parameter);
        foreach (SetTerm? term in model.Terms.Where(term => term.Parameter == parameter).DefaultIfEmpty())
        {
            List<string> columns = [];
            string Slots(params string[] factors)
            {
                columns.AddRange(factors.Except(columns));
                return factors.Length == 0 ? ""
                    : $"[{string.Join(",", factors.Select(each => Invariant($"{{{columns.IndexOf(each)}}}")))}]";
            }

            string Part(SetPart part) =>
                part.Text.Replace("{", "{{").Replace("}", "}}") + (part.Column.IsFactor ? Slots(part.Column.Name) : "");
            string name = target.Word + Slots(levels)
                + (term is null ? "" : "." + string.Join(":", term.Parts.Select(Part).DefaultIfEmpty(term.Text)));
            Input[] taken = [.. columns.Select(column => inputs[column])];
            Member(
                term is null ? $"The estimates of {target.Word}." : $"The estimates of the coefficient {target.Word}.{term.Text}.",
                $"{Rows} {Spelling.Identifier(term?.Member ?? target.Name)}",
                taken,
                $"new({Runtime}.Unknown(this.Fit, {string.Join(", ", taken.Select(each => each.Name).Prepend(Spelling.Quoted(name)))}))");
        }

        if (model.IsRegressed(parameter) && model.HasCovariates)
            WriteTarget(target, model.Cause is not null && levels.Length > 0 ? [.. unit, inputs[model.Cause]] : unit);
    }

    private void WriteTarget(SetTarget target, Input[] taken) => Member(
        $"The estimates of {target.Word}{(model.HasCovariates ? " for one kind of unit. Each call takes another fit" : "")}.",
        $"{Rows} {Spelling.Identifier(target.Name)}",
        taken,
        $"new({Runtime}.Target({(taken.Length == 0 ? "this.Fit" : $"this.At({string.Join(", ", taken.Select(each => each.Name))})")}, "
            + $"{Spelling.Quoted(target.Word)}))");

    private void WritePrediction(string meaning, string function, Input first)
    {
        IEnumerable<string> values =
            unit.Select(each => each.Type == "double" ? each.Name : $"this.Predictor.Encode({Spelling.Quoted(each.Column)}, {each.Name})");
        Member($"{meaning}, at the maximum likelihood estimate. Once warm, it allocates nothing.", $"double {function}At", [first, .. unit],
            $"this.Predictor.{function}({first.Name}, [{string.Join(", ", values)}])");
    }

    /// <summary>A method, or a property if it takes nothing.</summary>
    private void Member(string summary, string header, Input[] taken, string body)
    {
        code.Gap();
        code.Doc("summary", summary);
        foreach (Input input in taken)
            code.Doc($"param name=\"{input.Name.TrimStart('@')}\"", input.Doc);
        IEnumerable<string> declared = taken.Select(each => $"{each.Type} {each.Name}{(each.Type == "string?" ? " = null" : "")}");
        code.Line($"public {header}{(taken.Length == 0 ? "" : $"({string.Join(", ", declared)})")} =>");
        code.Line($"    {body};");
    }

    private sealed record Input(string Type, string Name, string Doc, string Column = "");
}
