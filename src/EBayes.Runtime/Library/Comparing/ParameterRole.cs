using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Fitting;
using EBayes.Words;

namespace EBayes.Comparing;

/// <summary>What a named parameter does, by which its counterpart is found in a distribution that names things otherwise.</summary>
/// <param name="Name">The name as typed.</param>
/// <param name="Shifts">Whether times are moved by adding to them, as logarithms are, and not by a factor.</param>
/// <param name="Moves">Whether it moves all times alike, or else is a shape; null if it has no such role in any distribution.</param>
/// <param name="Domain">The values that it may take.</param>
internal sealed record ParameterRole(string Name, bool Shifts = false, bool? Moves = null, Domain Domain = Domain.Real)
{
    /// <summary>Low enough for a distribution under which most units never fail.</summary>
    private static readonly double[] Hazards = [0.01, 0.03, 0.1, 0.2];

    /// <summary>The role that the name has in the first compared distribution that gives it one, or else in the catalogue.</summary>
    /// <exception cref="EBayesException">No distribution has a parameter of this name.</exception>
    public static ParameterRole Of(string name, Distribution[] field, bool isLogarithmic)
    {
        Distribution[] all = [.. field, .. field[0].Catalogue.Distributions];
        IEnumerable<ParameterRole> Among(Distribution[] some, bool shifts) =>
            from model in some.Select(each => each.Model)
            let index = IndexOf(model, name)
            where index >= 0 && Mover(model, shifts) is var mover and >= 0 && (mover == index || IsShape(model, index))
            select new ParameterRole(name, shifts, Mover(model, shifts) == index, model.Parameters[index].Domain);
        return Among(field, isLogarithmic).Concat(Among(field, shifts: true)).FirstOrDefault()
            ?? Among(all, isLogarithmic).Concat(Among(all, shifts: false)).Select(role => role with { Shifts = isLogarithmic })
                .FirstOrDefault()
            ?? (field.Any(each => IndexOf(each.Model, name) >= 0)
                ? new(name)
                : throw Names.Unknown(
                "parameter of a compared distribution", name, [.. field.SelectMany(each => each.Parameters).Distinct()]));
    }

    /// <summary>The name of the parameter with this role in a distribution; null if it has none, or several.</summary>
    public string? In(DistributionModel model) => Counterparts(model) is [var only] ? model.Parameters[only].Name : null;

    /// <summary>Why a distribution has no counterpart, to follow "it".</summary>
    public string Lack(DistributionModel model) => Moves is null ? $"has no parameter {Name}"
        : Mover(model, Shifts) < 0 ? $"has no one parameter that {(Shifts ? "shifts" : "rescales")} time"
        : $"has {(Counterparts(model).Length > 1 ? "more than one" : "no")} shape parameter like {Name}";

    private static int IndexOf(DistributionModel model, string name) =>
        Names.IndexOf([.. model.Parameters.Select(each => each.Name)], name) ?? -1;

    private static bool IsShape(DistributionModel model, int index) =>
        !model.Support.IsBoundedBy(index) && !model.Breaks.Contains(index) && !model.Covariates.Contains(index);

    /// <summary>The first parameter whose change multiplies every quantile by one factor, or adds one amount to it; or −1.</summary>
    private static int Mover(DistributionModel model, bool shifts)
    {
        double[] Places(int changed)
        {
            double[] member =
                [.. model.Parameters.Select((each, j) => Bounds.Of(each.Domain).FromFree(0.31 + 0.17 * j - (j == changed ? 0.2 : 0)))];
            (Scalar[] point, double start) = (Array.ConvertAll(member, value => new Scalar(value)), model.Support.Lower(member));
            double[] times = Array.ConvertAll(Hazards, hazard => model.Kernel<Scalar>().Quantile(hazard, point).Value);
            return shifts ? times : Array.ConvertAll(times, time => Math.Log(time - start));
        }

        double[] before = Places(changed: -1);
        bool IsMover(int j) => !model.Covariates.Contains(j) && Places(j).Zip(before, (after, was) => after - was).ToArray() is var moves
            && Math.Abs(moves[0]) > 1e-4 && Array.TrueForAll(moves, move => Math.Abs(move - moves[0]) < 1e-6 * Math.Abs(moves[0]));
        return Enumerable.Range(0, model.Parameters.Count).FirstOrDefault(IsMover, -1);
    }

    /// <summary>Among several shapes, one that has the very name is meant.</summary>
    private int[] Counterparts(DistributionModel model)
    {
        (int named, int mover) = (IndexOf(model, Name), Mover(model, Shifts));
        int[] found = Moves is null ? [named] : Moves.Value || mover < 0 ? [mover]
            : [.. Enumerable.Range(0, model.Parameters.Count)
            .Where(j => j != mover && IsShape(model, j) && model.Parameters[j].Domain == Domain)];
        return [.. found.Where(j => j >= 0 && (j == named || !found.Contains(named)))];
    }
}
