using EBayes.Compiled;
using EBayes.Fitting;
using EBayes.Models;
using EBayes.Requests;
using EBayes.Studies.Conditions;
using EBayes.Words;

namespace EBayes.Files.Studies.Settings;

/// <summary>Gives a study file's words their meaning, at each point of its grid.</summary>
internal sealed class ConditionReader(StudyFile file, Catalogue catalogue, Measures measures, long seed)
{
    public StudyCondition[] Read()
    {
        Word distribution = file.Require("distribution", "\"weibull\"").Word();
        TypedPlan[] plans =
            [.. file.Require("plans", "[\"type2:20,12\"]").SomeItems().Select(item => TypedPlan.Read(item.Word(), catalogue))];
        IReadOnlyList<Coordinate[]> points = Grid.Points(file, plans.Length);
        PlannedModel[] models = PlannedModel.Read(file, plans, Words(distribution, points[0]), catalogue);

        // A name goes to the plans whose models have it. One that none has goes to all, to be refused.
        string?[][] names = Array.ConvertAll(points[0], each => Array.ConvertAll(models, model => model.Find(each.Parameter)));
        string?[] spellings = Array.ConvertAll(names, each => Array.Find(each, name => name is not null));
        return
        [
            .. from point in points
               from plan in Enumerable.Range(0, models.Length)
               let own = point.Where((_, i) => names[i][plan] is not null || spellings[i] is null).ToArray()
               select Read(distribution, own, models[plan], point.Zip(spellings, Describe)),
        ];
    }

    private static (string Name, object Value) Describe(Coordinate coordinate, string? name) => (
        coordinate.Section == "priors" ? $"priors.{name}" : name!,
        coordinate.Setting.Value as string ?? (object)coordinate.Setting.Number());

    private static Word[] Assignments(Coordinate[] point, string section, Func<Setting, Word> read) =>
    [
        .. from coordinate in point
           where coordinate.Section == section
           select coordinate.Setting.Worded($"{coordinate.Parameter}={read(coordinate.Setting).Text}"),
    ];

    private StudyCondition Read(Word distribution, Coordinate[] point, PlannedModel model, IEnumerable<(string, object)> values)
    {
        RequestWords words = Words(distribution, point);
        Request request = model.Blame(file, () => RequestBuilder.Build(words, catalogue, model.Specimen));
        Truth[] truth = ReadTruth(request, model.Parameters, point);
        var comparisons = Comparisons.Read(file, request);
        Condition condition = new(measures.Serve(file, request), truth, model.Plan, seed)
        {
            MeanAbsoluteError = measures.HasFlag(Measures.MeanAbsoluteError),
            RiskUnderLosses = measures.HasFlag(Measures.Risk),
            PosteriorRisk = measures.HasFlag(Measures.PosteriorRisk),
            PosteriorMse = measures.HasFlag(Measures.PosteriorMse),
            Pairs = comparisons.Pairs(request.Targets.Count),
        };
        return new(condition, model.Word, [.. values], comparisons);
    }

    private RequestWords Words(Word distribution, Coordinate[] point) => new(distribution)
    {
        Model = PlannedModel.Words(file),
        Known = Assignments(point, "known", setting => setting.NumberWord()),
        Priors = Assignments(point, "priors", setting => setting.Word()),
        Methods = file.Words("methods"),
        Losses = file.Words("losses"),
        Hyperpriors = file.Words("hyperpriors"),
        Targets = file.Words("targets"),
        Intervals = file.Words("intervals") is [] && measures.HasFlag(Measures.Intervals)
            ? [file["measures"]!.Worded(FixedWords.Intervals.WordFor(Interval.LogWald))]
            : file.Words("intervals"),
        Level = file["level"]?.NumberWord(),
        Likelihood = file["likelihood"]?.Word(),
        Draws = file["draws"]?.NumberWord(),
        Chains = file["chains"]?.NumberWord(),
    };

    /// <summary>Where several names stand for one unknown, the narrowest holds.</summary>
    private Truth[] ReadTruth(Request request, ParameterNames names, Coordinate[] point)
    {
        DistributionModel distribution = request.Model.Distribution;
        int[] unknowns = request.Unknowns;
        var given = new (Setting Setting, int Breadth)?[request.Known.Length];
        foreach ((_, string name, Setting setting) in point.Where(coordinate => coordinate.Section == "truth"))
        {
            (int Index, int Breadth)[] meant = Array.FindAll(setting.Worded(name).Read(names.Read), each => unknowns.Contains(each.Index));
            if (meant.Length == 0 || meant.Any(each => given[each.Index]?.Breadth == each.Breadth))
                throw setting.Error($"{name} has a value already. Give each parameter once, under truth or under known.");
            foreach ((int index, int breadth) in meant.Where(each => !(given[each.Index]?.Breadth < each.Breadth)))
                given[index] = (setting, breadth);
        }

        Truth[] truths =
        [
            .. from index in unknowns
               where given[index] is not null
               select ReadTruth(given[index]!.Value.Setting, distribution, names.Parameters[index]),
        ];
        string[] missing = [.. unknowns.Where(index => given[index] is null).Select(index => Toml.Key(names.All[index]))];
        return missing.Length == 0
            ? truths
            : throw file.Require("truth", $"{{ {string.Join(", ", missing.Select(name => $"{name} = 0.5"))} }}").Error(
                $"{distribution.Word} also needs {Names.All(missing)}: under truth to estimate it, or under known to fix it.");
    }

    private Truth ReadTruth(Setting setting, DistributionModel distribution, Parameter parameter)
    {
        if (setting.Value is string)
            return new Truth(double.NaN, setting.Word().Read(catalogue.ReadPrior));

        double value = setting.Number();
        return setting.NumberWord().Read(_ =>
        {
            Constants.Check(distribution, parameter, value);
            return new Truth(value);
        });
    }
}
