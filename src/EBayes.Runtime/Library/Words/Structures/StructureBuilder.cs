using EBayes.Compiled;
using EBayes.Data;
using EBayes.Fitting;
using EBayes.Structured;

namespace EBayes.Words;

/// <summary>Turns the words of a model into its structure on a table.</summary>
internal static class StructureBuilder
{
    /// <summary>The structure; null for one sample, plainly seen.</summary>
    public static Structure? Build(RequestWords request, DistributionModel distribution, Catalogue catalogue, LifeData? data)
    {
        ModelWords words = request.Model;
        Word?[] covariates = ModelWords.CovariateColumns(request, distribution);
        if (words.First is null && Array.TrueForAll(covariates, each => each is null) && data?.Table?.AltersLikelihood != true)
            return null;
        UnitTable table = data?.Table ?? new(1, []);
        var structure = new Structure(
            distribution, table, Array.ConvertAll(covariates, each => new Source(Covariate: each?.Read(table.ReadNumbers) ?? -1)))
        {
            Group = words.By?.Read(table.ReadFactor) ?? -1,
            Cause = words.Cause?.Read(table.ReadFactor) ?? -1,
        };
        if (structure.Cause >= 0 && distribution.Support.IsCount)
            throw words.Cause!.Error($"{distribution.Word} is for counts, which cannot have causes: two causes could tie.");
        if (structure.Cause >= 0 && structure.CauseNames.Length == 0)
            throw words.Cause!.Error($"no failure has a cause in {words.Cause.Text}.");
        if (structure.Cause >= 0 && structure.Cause == structure.Group)
            throw words.By!.Error($"{words.By.Text} holds the causes of failure, so it cannot also hold groups.");

        Dictionary<int, int> references = [];
        foreach (Word word in words.References)
            word.Read(text => ReadReference(text, table, references));
        foreach (Word word in words.Regressions)
            word.Read(text => AddRegression(RegressionFormula.Parse(text), structure, references, catalogue));
        foreach (Word word in words.Shared)
            word.Read(text => Share(text, structure));
        if (references.Keys.Except(structure.Covariates).Any())
            throw words.References[0].Error("a reference level is for a factor among the terms of a regression.");
        CheckSize(structure, words);
        return structure with { SeparatesCauses = data is not null && SeparatesCauses(structure, data) };
    }

    private static bool ReadReference(string text, UnitTable table, Dictionary<int, int> references)
    {
        (string column, string level) = ModelWords.Setting(text, "COLUMN=LEVEL");
        int variable = table.ReadFactor(column);
        return references.TryAdd(variable, table.Variables[variable].ReadLevel(level))
            ? true
            : throw new EBayesException($"{column} has a reference level already.");
    }

    private static Source AddRegression(
        RegressionFormula formula, Structure structure, Dictionary<int, int> references, Catalogue catalogue)
    {
        int j = structure.Distribution.ReadParameter(formula.Parameter);
        if (structure.Sources[j].Predictor is not null || structure.Distribution.Covariates.Contains(j))
        {
            throw new EBayesException(structure.Sources[j].Predictor is null
                ? $"{formula.Parameter} is a covariate of {structure.Distribution.Word}, so the data give it."
                : $"{formula.Parameter} has a regression already. Join all its terms by +.");
        }

        // As in R, a factor has a reference level in a term only if the term without it is in the model.
        bool HasMargin(FormulaPart[] term, FormulaPart part) => term.Length == 1 || formula.Terms.Any(
            other => other.Select(each => each.Text).ToHashSet().SetEquals(term.Where(each => each != part).Select(each => each.Text)));

        ModelTerm[] terms =
        [
            new([]),
            .. formula.Terms.Select(term =>
                new ModelTerm([.. term.Select(part => Read(part, HasMargin(term, part), structure, references, catalogue))])),
        ];
        return structure.Sources[j] = new(new Predictor(terms));
    }

    private static Regressor Read(
        FormulaPart part, bool hasReference, Structure structure, Dictionary<int, int> references, Catalogue catalogue)
    {
        UnitTable table = structure.Table;
        int index =
            part.IsFactor ? table.ReadFactor(part.Column) : part.IsBare ? table.ReadVariable(part.Column) : table.ReadNumbers(part.Column);
        Variable variable = table.Variables[index];
        if (index == structure.Cause)
            throw new EBayesException($"{part.Column} holds the causes of failure, which are outcomes and so cannot be a term.");
        if (!part.IsFactor && variable.Numbers is not null && !(part.IsBare && references.ContainsKey(index)))
            return new(part.Text, index) { Transforms = Array.ConvertAll(part.Transforms, catalogue.ReadTransform), Power = part.Power };
        if (variable.Levels.Length < 2)
            throw new EBayesException($"{part.Column} has only the level {variable.Levels[0]}, so it can have no effect. Drop the term.");
        int reference = hasReference ? references.GetValueOrDefault(index) : int.MaxValue;
        return new(part.Text, index) { Places = [.. variable.Levels.Select((_, i) => i == reference ? -1 : i > reference ? i - 1 : i)] };
    }

    private static Source Share(string name, Structure structure)
    {
        int j = structure.Distribution.ReadParameter(name);
        return structure is { Group: < 0, Cause: < 0 }
            ? throw new EBayesException($"{name} can be shared only between groups or causes of failure, and the model has neither.")
            : structure.Sources[j] = structure.Sources[j] with { IsShared = true };
    }

    private static void CheckSize(Structure structure, ModelWords words)
    {
        if (structure.Causes * structure.Sources.Length > StructuredModel.MostOfOneUnit && words.Cause is { } cause)
        {
            throw cause.Error(
                $"{cause.Text} has {Figure.Count(structure.Causes, "cause")}, but the limit for {structure.Distribution.Word} is "
                + $"{StructuredModel.MostOfOneUnit / structure.Sources.Length}. Merge the rare ones.");
        }

        double size = structure.Sources.Select((source, j) => (double)source.Width * structure.Copies(j)).Sum();
        if (size <= StructuredModel.MostParameters)
            return;
        Variable widest = structure.Covariates.Append(structure.Group).Where(i => i >= 0).Select(i => structure.Table.Variables[i])
            .MaxBy(each => each.Levels.Length)!;
        string advice = widest.Levels.Length > 1 ? $" {widest.Name} has {Figure.Count(widest.Levels.Length)} levels: merge some." : "";
        throw words.First!.Error(
            $"the model would have {Figure.Count(size)} parameters, but the limit is {StructuredModel.MostParameters}.{advice}");
    }

    private static bool SeparatesCauses(Structure structure, LifeData data)
    {
        bool separates = structure.Cause >= 0 && structure.Table.Cutoffs is null && data.LeftCensored.Count + data.Intervals.Count == 0;
        for (int i = 0; i < data.Failures.Count && separates; i++)
            separates = structure.CauseOf(data.Failures.PatternAt(i)) >= 0;
        return separates;
    }
}
