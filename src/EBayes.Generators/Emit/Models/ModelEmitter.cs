using EBayes.Generators.Emit.Formulas;
using EBayes.Generators.Emit.Text;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Emit.Models;

/// <summary>Writes a declaration's file: the members that its class gains, and the model around the derived formulas.</summary>
internal static class ModelEmitter
{
    private static readonly string[] RuntimeStems =
        ["Count", "Declared", "Distribution", "Family", "Form", "Hyperprior", "Loss", "Prior", "Target", "Transform"];

    /// <summary>The start of the names of the model and its kernels, which must not hide their own base classes.</summary>
    public static string Stem(string className) => RuntimeStems.Contains(className) ? "Own" + className : className;

    /// <summary>The model's instance, as other generated classes name it.</summary>
    public static string Instance(TypeSite site) => $"{GeneratedFile.OwnName(site)}.{Stem(site.Name)}Model.Shared";

    public static string Write(TypeSite site, Declaration declaration, Action<CodeWriter> writeMembers)
    {
        CodeWriter code = GeneratedFile.Start();
        GeneratedFile.WritePart(code, site, $"[global::EBayes.Compiled.Formula({FullName(site)}.StoredFormula)]",
            () => WriteFront(code, site, declaration));
        using (GeneratedFile.OpenOwnNamespace(code, site))
        using (code.Block($"internal sealed class {Stem(site.Name)}Model : {declaration.Kind}Model"))
        {
            WriteDescription(code, site, declaration);
            writeMembers(code);
        }

        return code.ToString();
    }

    /// <summary>A declaration of this assembly is reached through its model, since its class may be private.</summary>
    public static string Instance(Reference reference) => reference.Site is { } site ? Instance(site) : reference.TypeName + ".Compiled";

    private static string Describe(Argument parameter, bool isWhole) => $"new({Spelling.Quoted(parameter.Name)}, Domain.{parameter.Domain})"
        + (isWhole ? " { IsWhole = true }" : parameter.Between is var (lower, upper)
            ? $" {{ Between = ({CSharpPrinter.Literal(lower)}, {CSharpPrinter.Literal(upper)}) }}" : "");

    private static string FullName(TypeSite site) => $"{GeneratedFile.Home(site)}.{Stem(site.Name)}Model";

    private static void WriteFront(CodeWriter code, TypeSite site, Declaration declaration)
    {
        Kind kind = declaration.Kind;
        code.Doc("summary", $"The {kind.Noun()} {declaration.Word}, as EBayes compiled it.");
        code.Line("[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]");
        code.Line($"public static global::EBayes.Compiled.{kind}Model Compiled => {FullName(site)}.Shared;");
        if (kind != Kind.Prior)
            return;

        string[] constants = [.. declaration.Parameters().Select(constant => Spelling.Identifier(constant.Name))];
        code.Gap();
        code.Doc("summary", $"The prior {declaration.Word} with these constants.");
        code.Doc("exception cref=\"global::EBayes.EBayesException\"", "A constant is outside its domain.");
        code.Line($"public static global::EBayes.Prior With({string.Join(", ", constants.Select(name => "double " + name))}) =>");
        code.Line($"    new({FullName(site)}.Shared, [{string.Join(", ", constants)}]);");
    }

    private static void WriteDescription(CodeWriter code, TypeSite site, Declaration declaration)
    {
        string[] lines = [.. FormulaFormat.Lines(declaration)];
        code.Line("public const string StoredFormula =");
        for (int i = 0; i < lines.Length; i++)
            code.Line("    " + (i < lines.Length - 1 ? Spelling.Quoted(lines[i] + "\n") + " +" : Spelling.Quoted(lines[i]) + ";"));
        code.Gap();

        IEnumerable<string> parameters = declaration.Parameters()
            .Select(each => Describe(each, isWhole: declaration.Role == Role.Pmf && each.Name == declaration.Arguments[0].Below));
        code.Line($"public static readonly {Stem(site.Name)}Model Shared = new();");
        code.Gap();
        code.Line($"public override string Word => {Spelling.Quoted(declaration.Word)};");
        code.Line($"public override string Summary => {Spelling.Quoted(declaration.Summary)};");
        code.Line("public override string Formula => StoredFormula;");
        code.Line(
            $"public override IReadOnlyList<Parameter> Parameters {{ get; }} = new Parameter[] {{ {string.Join(", ", parameters)} }};");
        code.Gap();
    }
}
