using System.Runtime.CompilerServices;
using EBayes.Data;
using EBayes.Models;
using EBayes.Targets;

namespace EBayes.Structured;

/// <summary>One group, or one cause of failure, whose likelihood is a factor of the whole with unknowns of its own.</summary>
internal sealed class IndependentPart : Submodel
{
    private readonly Structure whole;
    private readonly int level;
    private readonly ConditionalWeakTable<ArmedPlan, ArmedPlan?> plans = [];

    private IndependentPart(Structure whole, int level, Model model, (int, int, double)[] map) : base(model, map) =>
        (this.whole, this.level) = (whole, level);

    public override string Name => field ??= whole.Setting(IsGroup ? whole.Group : whole.Cause, level);

    private bool IsGroup => whole.Group >= 0;

    /// <summary>The groups, or else the causes; none if they share an unknown, or if one has none.</summary>
    public static Submodel[] Of(StructuredModel model)
    {
        Structure whole = model.Structure;
        bool IsUnknown(int j) => model.Unknowns.Any(i => i >= whole.First(j, 0) && i < whole.First(j + 1, 0));
        if ((whole.Group < 0 && (whole.Cause < 0 || !whole.SeparatesCauses))
            || whole.Sources.Where((each, j) => each.IsShared && IsUnknown(j)).Any())
            return [];

        Structure own = whole.Group >= 0 ? whole with { Group = -1 } : whole with { Cause = -1 };
        Submodel[] parts = [.. Enumerable.Range(0, whole.Lives / own.Lives).Select(level => Create(model, own, level))];
        return Array.TrueForAll(parts, part => part.Model.Unknowns.Length > 0) ? parts : [];
    }

    /// <summary>To one cause, a failure by another is a unit that was still running.</summary>
    public override LifeData Select(LifeData data, LifeData buffer)
    {
        buffer.Clear();
        bool keepsPatterns = Model is StructuredModel;
        foreach ((Observation observation, int pattern) in data.Rows)
        {
            if (IsGroup && whole.GroupOf(pattern) != level)
                continue;
            bool isOwn = IsGroup || whole.CauseOf(pattern) == level;
            buffer.Add(isOwn ? observation : Observation.RunningAt(observation.Lower, observation.Count), keepsPatterns ? pattern : 0);
        }

        if (IsGroup && data.Plan is ArmedPlan plan)
            buffer.Plan = plans.GetOrAdd(plan, static (all, part) => all.Where(row => part.whole.GroupOf(row) == part.level), this);
        return buffer;
    }

    public override Target? Translate(Target target) => target switch
    {
        ParameterTarget parameter => Own(parameter.Index) is var own and >= 0 ? parameter with { Index = own } : null,
        LinearTarget sum =>
            Own(sum.Terms[0].Index) < 0 ? null : sum with { Terms = Array.ConvertAll(sum.Terms, each => (Own(each.Index), each.Weight)) },
        AccelerationTarget ratio => (Translate(ratio.Base), Translate(ratio.Raised)) is ({ } first, { } second)
            ? ratio with { Base = first, Raised = second }
            : null,
        LocatedTarget located when (IsGroup ? located.Group : located.Cause) == level => Model.HasCommonLife ? located.Inner
            : IsGroup ? located with { Group = 0 } : located with { Cause = -1 },
        ShareTarget share when IsGroup && share.Group == level => share with { Group = 0 },
        _ => null,
    };

    private static IndependentPart Create(StructuredModel model, Structure own, int level)
    {
        Structure whole = model.Structure;
        (int Whole, int Own, double)[] map =
        [
            .. from j in Enumerable.Range(0, own.Sources.Length)
               from life in Enumerable.Range(0, own.Copies(j))
               from column in Enumerable.Range(0, own.Sources[j].Width)
               select (whole.First(j, level * own.Lives + life) + column, own.First(j, life) + column, 1.0),
        ];
        Model part = StructuredModel.Simplest(own, Array.ConvertAll(map, each => model.Known[each.Whole]));
        return new(whole, level, part, Array.FindAll(map, each => double.IsNaN(model.Known[each.Whole])));
    }

    private int Own(int index) => Map.FirstOrDefault(each => each.Whole == index, (-1, -1, 0)).Own;
}
