using EBayes.Cli.Tests.Studies;
using EBayes.Files.Compiling;

namespace EBayes.Cli.Tests.Models;

public sealed class NestingTests : IDisposable
{
    private const int Deep = 20_000;
    private const string Body = "class C { object F(double x) {\nreturn §; } }";
    private const string Statement = "class C { void F(double x) {\n§ } }";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Body, "- ", "x", "")]
    [InlineData(Body, "(", "x", ")")]
    [InlineData(Body, "(", "x", "")]
    [InlineData(Body, "Math.Abs(", "x", ")")]
    [InlineData(Body, "(double)", "x", "")]
    [InlineData(Body, "", "x", " + x")]
    [InlineData(Body, "", "x", ".ToString()")]
    [InlineData(Body, "x > 0 ? x : ", "x", "")]
    [InlineData(Body, "y => ", "x", "")]
    [InlineData(Body, "", "x", " switch { _ => x }")]
    [InlineData(Body, "$\"{", "x", "}\"")]
    [InlineData(Body, "$@\"\"\"{", "x", "}\"")]
    [InlineData(Body, "$$\"\"\"{{", "x", "}}\"\"\"")]
    [InlineData(Body, "from a in new[] { 1 } ", "select a", "")]
    [InlineData(Statement, "{", "", "}")]
    [InlineData(Statement, "if (x > 0) ", ";", "")]
    [InlineData(Statement, "if (x > 0) { x++; } else ", ";", "")]
    [InlineData("class C {\n§ field; }", "Dictionary<int, ", "int", ">")]
    [InlineData("class C {\n(§) field; }", "int, ", "int", "")]
    [InlineData("\n§", "class C { ", "", "}")]
    [InlineData("\n§", "interface I : J { } ", "", "")]
    [InlineData("\n#if §\n#endif", "(", "A", ")")]
    [InlineData("\n#if A\n#elif §\n#endif", "!", "A", "")]
    [InlineData("§", "#if true\n", "", "#endif\n")]
    public void Code_that_nests_deeply_is_refused_with_its_place(string frame, string before, string core, string after)
    {
        string path = scratch.Write("Deep.cs", frame.Replace("§", Repeat(before) + core + Repeat(after)));

        Assert.Matches(@"Deep\.cs, line [23]\d*: the code nests too deeply", Run.Tool("list", "--model", path).Refusal());
    }

    [Fact]
    public void So_is_the_model_of_a_study()
    {
        scratch.Write("Deep.cs", Body.Replace("§", Repeat("~") + "1"));
        string study = scratch.Write("study.toml", Examples.Exponential.With("models = [\"Deep.cs\"]"));

        Assert.Contains("nests too deeply", Run.Tool("simulate", study).Refusal());
    }

    [Theory]
    [InlineData("// §\n", "( - ")]
    [InlineData("/* § */", "{\n")]
    [InlineData("var s = \"\\\"§\";", "(")]
    [InlineData("var s = @\"\"\"§\\\";", "[\n")]
    [InlineData("var s = $\"{1:#'}§\";", "{{(")]
    [InlineData("var s = $$\"\"\" § \"\"\";", "{\"\" (")]
    [InlineData("char[] s = [§];", "'(', '\\'', '\"', ")]
    [InlineData("double[] s = { § };", "-1.5, ")]
    [InlineData("§", "if (x < 1) { F($\"{x}\", \"\"); } ")]
    [InlineData("§", "#if A\n#else\n#endif\n")]
    public void Comments_strings_and_long_lists_are_no_nesting_and_hide_none(string frame, string item)
    {
        string flat = frame.Replace("§", Repeat(item));

        Assert.Null(Record.Exception(() => Nesting.CheckText(new ModelSource("Flat.cs", flat))));
        Assert.Throws<EBayesException>(() => Nesting.CheckText(new ModelSource("Deep.cs", flat + Repeat("("))));
    }

    [Fact]
    public void The_XML_of_a_comment_may_nest()
    {
        string path = scratch.Write("Noted.cs", $"/// {Repeat("<a>")}{Repeat("</a>")}\nclass C;");

        Assert.Contains("weibull", Run.Tool("list", "--model", path).Done());
    }

    private static string Repeat(string text) => string.Concat(Enumerable.Repeat(text, Deep));
}
