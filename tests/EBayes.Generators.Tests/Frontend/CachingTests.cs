using EBayes.Generators.Driver;
using EBayes.Generators.Frontend;
using EBayes.Generators.Frontend.Sets;
using EBayes.Generators.Tests.Harness;
using Microsoft.CodeAnalysis;

namespace EBayes.Generators.Tests.Frontend;

public class CachingTests
{
    private static readonly Generation First = Generation.Run(
        """
        // top
        /// <summary>A life.</summary>
        [Distribution] partial class Life { static double Survival([Positive] double x, [Positive] double rate) =>
            Exp(-rate * Shapes.G(x)); }
        [Loss] partial class Square { public static double Loss(double d, double t) => (d - t) * (d - t); }
        [Loss] partial class Cube { public static double Loss(double d, double t) => Pow(Abs(d - t), 3); }
        [Estimators<Life>, WithLoss<Square>] partial class Set;
        """,
        "static class Shapes { public static double G(double x) => x * x; }",
        "class Unrelated { public int Answer => 41; }");

    [Fact]
    public void An_unrelated_edit_regenerates_nothing() => AssertNothingRan(First.Edit("41", "42"));

    [Fact]
    public void Moving_declarations_down_a_line_regenerates_nothing() => AssertNothingRan(First.Edit("// top", "// top\n"));

    [Fact]
    public void Adding_parentheses_and_a_comment_regenerates_nothing() =>
        AssertNothingRan(First.Edit("Abs(d - t)", "Abs((d - t) /* miss */)"));

    [Fact]
    public void Editing_a_loss_that_no_set_uses_regenerates_only_that_loss() =>
        Assert.Equal(["Cube"], Compiled(First.Edit(", 3)", ", 5)")));

    [Fact]
    public void Editing_a_loss_regenerates_it_and_its_set() =>
        Assert.Equal(["Set", "Square"], Compiled(First.Edit("* (d - t)", "* (d - t) / t")));

    [Fact]
    public void Editing_a_helper_in_another_file_regenerates_what_calls_it() =>
        Assert.Equal(["Life", "Set"], Compiled(First.Edit("x * x", "x * x * x")));

    [Fact]
    public void Editing_a_doc_comment_regenerates_only_its_declaration() =>
        Assert.Equal(["Life"], Compiled(First.Edit("A life.", "A long life.")));

    [Fact]
    public void Editing_a_set_regenerates_no_declaration() =>
        Assert.Equal(["Set"], Compiled(First.Edit("WithLoss<Square>", "WithLoss<Cube>")));

    [Fact]
    public void A_fault_follows_its_declaration_down_a_line_without_a_new_derivation()
    {
        Generation faulty = First.Edit("Exp(-rate", "Exp(rate");
        Generation moved = faulty.Edit("// top", "// top\n");
        Assert.Empty(Compiled(moved));
        Assert.Equal((2, 3), (Line(faulty), Line(moved)));

        static int Line(Generation run) => Assert.Single(run.Diagnostics).Location.GetLineSpan().StartLinePosition.Line;
    }

    private static void AssertNothingRan(Generation run)
    {
        Assert.Empty(Compiled(run));
        Assert.All(run.Result.GeneratedSources.Zip(First.Result.GeneratedSources),
            pair => Assert.Same(pair.Second.SourceText, pair.First.SourceText));
    }

    /// <summary>The classes that went through derivation again, whether or not their code came out the same.</summary>
    private static string[] Compiled(Generation run) =>
    [
        .. from step in run.Result.TrackedSteps[ClassPipeline.CompileStep]
           from output in step.Outputs
           where output.Reason != IncrementalStepRunReason.Cached
           let name = output.Value switch
           {
               ValueTuple<Declaration, Output> declaration => declaration.Item2.Site.Name,
               _ => ((ValueTuple<SetDeclaration, Output>)output.Value).Item2.Site.Name,
           }
           orderby name
           select name,
    ];
}
