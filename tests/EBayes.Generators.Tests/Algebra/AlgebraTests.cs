using EBayes.Generators.Algebra;
using EBayes.Generators.Emit.Formulas;
using static EBayes.Generators.Algebra.Expr;

namespace EBayes.Generators.Tests.Algebra;

public class AlgebraTests
{
    private static readonly Variable X = new("x");
    private static readonly Variable A = new("a");
    private static readonly Variable Y = new("y");

    /// <summary>x and a are positive, and y is any real number.</summary>
    private static Assumptions Known => new Assumptions().With("x", Domain.Positive).With("a", Domain.Positive);

    [Fact]
    public void Spellings_that_differ_in_order_and_sign_are_one_formula()
    {
        Assert.Equal((X - Y) / A, -((Y - X) / A));
        Assert.Equal(X * A * X / Pow(X, 3), A / X);
        Assert.Equal(Zero, 2 * (X + Y) - Y - X - (Y + X));
        Assert.Equal(Pow(X - Y, 2), Pow(Y - X, 2));
    }

    [Fact]
    public void Laws_of_powers_apply_only_where_the_signs_allow()
    {
        Assert.Equal(X, Sqrt(X * X).Simplify(Known));
        Assert.Equal(Apply(Function.Abs, Y), Sqrt(Y * Y).Simplify(Known));
        Assert.Equal(Log(A) + 2 * Log(Apply(Function.Abs, Y)), Log(A * Y * Y).Simplify(Known));
        Assert.Equal(Log(Y * (Y - X)), Log(Y * (Y - X)).Simplify(Known));
        Assert.Equal(Pow(X, A) * Exp(Y), Exp(A * Log(X) + Y).Simplify(Known));
    }

    [Fact]
    public void Signs_follow_from_domains_and_bounds()
    {
        Assert.Equal(1, Known.Sign(1 - Pow(1 + X, -A)));
        Assert.Equal(-1, Known.Sign(Log(1 - Exp(-A * X))));
        Assert.Equal(0, Known.Sign(Log(X / A)));
        Assert.Equal(1, Known.WithOrder(A, X).Sign(Log(X / A)));
    }

    [Fact]
    public void A_stabilised_formula_keeps_its_digits_at_both_extremes()
    {
        (Expr Formula, double At, double Leading)[] cases =
        [
            (Log((1 + 2 * X) / Pow(1 + X, 2)), 1e-20, -1e-40),
            (Log((1 + 2 * X) / Pow(1 + X, 2)), 1e100, Math.Log(2e-100)),
            (Log(1 - Exp(-Pow(X, A))), 1e-200, 3 * Math.Log(1e-200)),
            (Log(1 - Exp(-X)), 100, -Math.Exp(-100)),
            (Log(1 + Pow(X, A)), 1e200, 3 * Math.Log(1e200)),
            (Pow(1 + X, A) - 1, 1e-30, 3e-30),
            (Sqrt(1 + X) - 1, 1e-30, 5e-31),
            (1 - 1 / (1 + X), 1e-30, 1e-30),
            (Log(X * (2 - X)), 1 - 1.0 / (1 << 30), -Math.Pow(2, -60)),
        ];
        Assert.All(cases, one => Assert.Equal(1, At(new Stabiliser(Known).Stabilise(one.Formula), one.At) / one.Leading, 1e-13));
    }

    [Fact]
    public void Every_elementary_function_has_the_derivative_that_a_difference_quotient_gives()
    {
        Assert.All(Enum.GetValues<Function>().Where(function => function is not (Function.IfNegative or Function.LogAddExp)), function =>
        {
            Expr u = function is Function.Log1MExp or Function.CloglogOfLog ? -X * X : function == Function.Acosh ? 2 + X : X * X;
            Expr call = function is Function.Min or Function.Max ? Apply(function, u, X)
                : function is Function.ExpM1Over or Function.Log1POver ? Apply(function, -0.3, u)
                : Apply(function, u);
            if (!call.IsElementary())
                return;
            Assert.Equal((At(call, 0.600001) - At(call, 0.599999)) / 2e-6, At(Differentiator.Differentiate(call, X), 0.6), 1e-8);
        });
    }

    [Fact]
    public void A_solution_satisfies_its_equation()
    {
        Variable value = new("v");
        Expr[] sides =
        [
            A * Pow(X, A), X / (A + X), A * X + X * X, Log(1 + X) - Log(X), Pow(X, A) / (1 + Pow(X, A)), Exp(X) - Exp(0.5 * Log(A)),
            Sqrt(X) - 1 / Sqrt(X),
        ];
        Assert.All(sides, side =>
        {
            Expr? root = Solver.Solve(side, value, X, Known.With("v", Domain.Positive));
            Assert.Equal(1.7, At(Assert.IsAssignableFrom<Expr>(root).Substitute(value, At(side, 1.7)), double.NaN), 1e-13);
        });
        Assert.Null(Solver.Solve(X + Exp(X), value, X, Known));
        Assert.Null(Solver.Solve(Y * Y, value, Y, Known));
    }

    [Fact]
    public void Printers_use_only_the_parentheses_that_precedence_needs()
    {
        CSharpPrinter code = new(generic: false);
        Assert.Equal("(x - a) / y", code.Write(-(A - X) / Y));
        Assert.Equal("a / (x * y)", code.Write(A / X / Y));
        Assert.Equal("1 + x / 2 - a * y", code.Write(1 + 0.5 * X - A * Y));
        Assert.Equal("1 / (x * x)", code.Write(Pow(X, -2)));
        Assert.Equal("10000000000.0 * x", code.Write(1e10 * X));
        Assert.Equal("(1 + x)^(−a)", TextPrinter.Print(Pow(1 + X, -A)));
    }

    [Fact]
    public void A_formula_that_doubles_at_each_step_is_stopped() =>
        Assert.Throws<FormulaTooLargeException>(() =>
            Enumerable.Range(0, 100).Aggregate((Expr)X, (formula, _) => Exp(formula) + Log(1 + formula)));

    private static double At(Expr formula, double x) => formula.Evaluate(new Dictionary<string, double> { ["x"] = x, ["a"] = 3 });
}
