namespace EBayes.Generators.Tests.Harness;

/// <summary>Writes random C# formulas whose values stay moderate, so that the plain method is itself accurate.</summary>
internal static class RandomFormula
{
    /// <summary>A formula that is above 0 wherever its variables are.</summary>
    public static string Positive(Random random, int depth, params string[] variables)
    {
        if (depth == 0)
            return random.Next(4) == 0 ? Pick(random, "2.0", "0.5", "1.0", "PI") : Pick(random, variables);
        string a = Positive(random, depth - 1, variables);
        string b = Positive(random, random.Next(depth), variables);
        return Pick(
            random,
            $"({a} + {b})", $"({a} * {b})", $"({a} / {b})", $"Sqrt({a})", $"Pow({a}, {Pick(random, "2", "-1", "1.5", "-0.5")})",
            $"Pow({a}, 1 / (1 + {b}))", $"Exp(-{a} / (1 + {a}))", $"Log(1.5 + {a})", $"(1 - Exp(-0.1 - {a}))", $"(0.5 + Abs({a} - {b}))",
            $"(1 + Pow(Atan({a}) - 1, 2))", $"Sqrt(0.1 + ({a} - 2) * ({a} - 2))", $"(2 - Tanh({a} - {b}))", $"(1 - 0.9 / (1 + {a}))");
    }

    /// <summary>A formula that rises from 0 to ∞ as x does, with parameters above 0: a cumulative hazard.</summary>
    public static string Rising(Random random, int depth, params string[] parameters)
    {
        if (depth == 0)
            return "x";
        string inner = Rising(random, depth - 1, parameters);
        string p = Pick(random, parameters);
        return Pick(
            random,
            $"({p} * {inner})", $"({inner} / {p})", $"Pow({inner}, {p})", $"Log(1 + {inner})", $"(Exp({inner} / 4) - 1)",
            $"({inner} + {Rising(random, random.Next(depth), parameters)})",
            $"({inner} * x)", $"(Pow(1 + {inner}, {p}) - 1)", $"Sqrt({inner})");
    }

    private static string Pick(Random random, params string[] choices) => choices[random.Next(choices.Length)];
}
