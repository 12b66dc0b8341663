using EBayes.Compiled;

namespace EBayes.Plans;

/// <summary>What a plan's samples may hold besides exact failure times.</summary>
[Flags]
internal enum Sight
{
    Complete = 0,
    RightCensored = 1,
    LeftCensored = 2,
    Intervals = 4,

    /// <summary>Units that join the test late. Each is a censored unit with the count −1, since it divides the likelihood by S.</summary>
    Entrants = 8,

    /// <summary>Several sets of units, one after another, so that the times are not in order.</summary>
    Sets = 16,

    Anything = RightCensored | LeftCensored | Intervals | Entrants | Sets,
}

internal static class SightExtensions
{
    /// <summary>The units that contribute this tail to the likelihood.</summary>
    public static Sight Censored(this Tail tail) => tail == Tail.Survival ? Sight.RightCensored : Sight.LeftCensored;

    /// <summary>Whether every term of the likelihood is a density or this tail.</summary>
    public static bool NeedsOnly(this Sight sight, Tail tail) => (sight & (Sight.Intervals | tail.Other().Censored())) == 0;
}
