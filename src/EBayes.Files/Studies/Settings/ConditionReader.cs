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
        Word[] planWords = [.. file.Require("plans", "[\"type2:20,12\"]").SomeItems().Select(item => item.Word())];
        Plan[] plans = Array.ConvertAll(planWords, word => word.Read(catalogue.ReadPlan));
        return [.. Grid.Points(file, plans.Length).SelectMany(point =>
        {
            Request request = ReadRequest(distribution, point);
            Truth[] truth = ReadTruth(request, point);
            var comparisons = Comparisons.Read(file, request);
            (int, int)[] pairs = comparisons.Pairs(request.Targets.Count);
            (string, object)[] values = Array.ConvertAll(point, coordinate => Describe(coordinate, request.Model.Distribution));
            return plans.Select((plan, i) => new StudyCondition(
                new Condition(request, truth, plan, seed)
                {
                    MeanAbsoluteError = measures.HasFlag(Measures.MeanAbsoluteError),
                    RiskUnderLosses = measures.HasFlag(Measures.Risk),
                    Pairs = pairs,
                },
                planWords[i],
                values,
                comparisons));
        })];
    }

    private static (string Name, object Value) Describe(Coordinate coordinate, DistributionModel distribution)
    {
        string name = distribution.Parameters[distribution.ReadParameter(coordinate.Parameter)].Name;
        object value = coordinate.Setting.Value as string ?? (object)coordinate.Setting.Number();
        return (coordinate.Section == "priors" ? $"priors.{name}" : name, value);
    }

    private static Word[] Assignments(Coordinate[] point, string section, Func<Setting, Word> read) =>
    [
        .. from coordinate in point
           where coordinate.Section == section
           select coordinate.Setting.Worded($"{coordinate.Parameter}={read(coordinate.Setting).Text}"),
    ];

    private Request ReadRequest(Word distribution, Coordinate[] point) => RequestBuilder.Build(
        new RequestWords(distribution)
        {
            Known = Assignments(point, "known", setting => setting.NumberWord()),
            Priors = Assignments(point, "priors", setting => setting.Word()),
            Methods = file.Words("methods"),
            Losses = file.Words("losses"),
            Hyperpriors = file.Words("hyperpriors"),
            Targets = file.Words("targets"),
            Intervals = file.Words("intervals"),
            Level = file["level"]?.NumberWord(),
            Likelihood = file["likelihood"]?.Word(),
            Draws = file["draws"]?.NumberWord(),
            Chains = file["chains"]?.NumberWord(),
            AlwaysIntervals = measures.HasFlag(Measures.Intervals),
        },
        catalogue);

    private Truth[] ReadTruth(Request request, Coordinate[] point)
    {
        DistributionModel distribution = request.Model.Distribution;
        int[] unknowns = request.Unknowns;
        var truths = new Truth?[request.Known.Length];
        foreach ((_, string name, Setting setting) in point.Where(coordinate => coordinate.Section == "truth"))
        {
            int index = setting.Worded(name).Read(distribution.ReadParameter);
            if (!unknowns.Contains(index) || truths[index] is not null)
                throw setting.Error($"{name} has a value already. Give each parameter once, under truth or under known.");
            truths[index] = ReadTruth(setting, distribution, distribution.Parameters[index]);
        }

        string[] missing = [.. unknowns.Where(index => truths[index] is null).Select(index => distribution.Parameters[index].Name)];
        return missing.Length == 0
            ? Array.ConvertAll(unknowns, index => truths[index]!.Value)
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
