using System.Globalization;
using EBayes.Data;
using EBayes.Structured;
using EBayes.Words;

namespace EBayes.Files.Studies.Settings;

/// <summary>Makes a plan's arms into the table of a model, with a row for each.</summary>
internal sealed class ArmTable
{
    private readonly NeededColumns needed;
    private readonly string[] causes, columns;

    /// <param name="needed">The columns that the model reads.</param>
    /// <param name="causes">The levels of its column of causes.</param>
    /// <param name="plans">All the plans, since a column must hold the same kind of value in each.</param>
    public ArmTable(NeededColumns needed, string[] causes, IReadOnlyList<TypedPlan> plans)
    {
        (this.needed, this.causes) = (needed, causes);
        columns = [.. needed.Columns.Concat(needed.Factors).Where(column => column != needed.Cause)];
        (Word Plan, string[] Values)[] arms = [.. from plan in plans from row in Rows(plan) select (plan.Word, row)];
        foreach ((int c, string column) in columns.Index().Where(each => !needed.Factors.Contains(each.Item)))
        {
            if (arms.Any(arm => Number(arm.Values[c]) is not null)
                && Array.Find(arms, arm => Number(arm.Values[c]) is null) is ({ } plan, var values))
            {
                throw plan.Error($"{column} is '{values[c]}' in one arm and a number in another. "
                    + $"Write numbers like 1.5 or 2e-3, or make the term factor({column}).");
            }
        }
    }

    /// <summary>The plan, and a sample with its table from which to build the model.</summary>
    public (Plan Plan, LifeData Specimen) Read(TypedPlan typed)
    {
        string[][] rows = Rows(typed);
        List<Variable> variables = [.. columns.Select((column, c) => Column(column, Array.ConvertAll(rows, row => row[c])))];
        if (needed.Cause is { } cause)
            variables.Add(Factor(cause, Array.ConvertAll(rows, _ => -1), causes));

        // The word keys the random streams, so it is the same however the plan is spelt.
        string Word(int arm) => Head(typed, arm) + string.Concat(
            columns.Zip(rows[arm]).OrderBy(each => each.First, StringComparer.Ordinal)
                .Select((each, i) => $"{(i == 0 ? '@' : ',')}{each.First}={Spelling(each.Second)}"));
        string word = (typed.Joint is null ? "" : $"joint:{typed.Joint} of ") + string.Join(" + ", rows.Select((_, arm) => Word(arm)));
        ArmedPlan plan = new(word, [.. typed.Arms.Select(arm => arm.Test)]) { Joint = typed.Joint };
        LifeData specimen = new() { Table = new(rows.Length, variables) { Place = row => $"arm {Figure.Count(row + 1)}" } };
        if (!plan.TimesEveryFailure)
            specimen.Add(Observation.FailedBefore(1));
        return (plan, specimen);
    }

    /// <summary>What comes before an arm's settings: its plan, or in a joint test its size.</summary>
    private static string Head(TypedPlan plan, int arm) =>
        plan.Joint is null ? plan.Arms[arm].Test.Word : FormattableString.Invariant($"{plan.Arms[arm].Test.Units}");

    private static double? Number(string text) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value) ? value : null;

    private static string Spelling(string text) => Number(text) is { } number ? Figure.Exact(number) : text;

    private static Variable Factor(string name, int[] codes, string[] levels) => Variable.Factor(
        name, codes, levels, levels.All(level => Number(level) is not null) ? [.. levels.Select(level => Number(level)!.Value)] : null);

    private Variable Column(string name, string[] values)
    {
        if (!needed.Factors.Contains(name) && Number(values[0]) is not null)
            return Variable.Of(name, Array.ConvertAll(values, value => Number(value)!.Value));

        string[] levels = [.. values.DistinctBy(Spelling)], spellings = Array.ConvertAll(levels, Spelling);
        return Factor(name, Array.ConvertAll(values, value => Array.IndexOf(spellings, Spelling(value))), levels);
    }

    /// <summary>Each arm's value of each column.</summary>
    private string[][] Rows(TypedPlan plan) =>
        plan.Word.Read(string[][] (_) => [.. plan.Arms.Select((arm, i) => Row($"arm {Figure.Count(i + 1)}", Head(plan, i), arm.Settings))]);

    private string[] Row(string arm, string test, (string Name, string Value)[] settings)
    {
        string[] row = new string[columns.Length];
        foreach ((string name, string value) in settings)
        {
            int c = Names.IndexOf(columns, name) ?? throw new EBayesException($"{arm} sets {name}, but " + (
                needed.Cause is { } cause && Names.Match(name, cause) ? "each failure draws its own cause."
                : columns.Length == 0 ? "the model has no covariates or groups. Add the key regress or by."
                : $"the model uses only {Names.All(columns)}."));
            row[c] = row[c] is null ? value : throw new EBayesException($"{arm} sets {name} twice.");
        }

        string[] missing = [.. columns.Where((_, c) => row[c] is null)];
        return missing.Length == 0 ? row : throw new EBayesException($"{arm} lacks {Names.All(missing)}. "
            + $"Write each arm like {test}@{string.Join(',', columns.Select(column => $"{column}=VALUE"))}, and join the arms by +.");
    }
}
