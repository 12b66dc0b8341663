using EBayes.Generators.Emit.Text;
using EBayes.Generators.Frontend;

namespace EBayes.Generators.Emit.Models;

/// <summary>One declaration in its assembly's registry.</summary>
internal sealed record RegistryEntry(Kind Kind, string Word, TypeSite Site);

/// <summary>Writes the attribute through which the tool finds an assembly's declarations without reflecting over its types.</summary>
internal static class RegistryEmitter
{
    /// <summary>No class's file can have this name, since no identifier holds a hyphen.</summary>
    public const string FileName = "EBayes-Registry.g.cs";

    public static string Write(IReadOnlyList<RegistryEntry> entries)
    {
        CodeWriter code = GeneratedFile.Start();
        code.Line($"[assembly: global::{GeneratedFile.Namespace}.Declarations]");
        code.Gap();
        using (code.Block("namespace " + GeneratedFile.Namespace))
        {
            code.Line("using global::System;");
            code.Line("using global::System.Collections.Generic;");
            code.Line("using global::EBayes.Compiled;");
            code.Gap();
            using (code.Block("file sealed class DeclarationsAttribute : RegistryAttribute"))
            {
                code.Line("public override IReadOnlyList<(DeclarationKind Kind, string Word)> Entries { get; } =");
                using (code.Block("new (DeclarationKind, string)[]", "};"))
                {
                    foreach (RegistryEntry entry in entries)
                        code.Line($"(DeclarationKind.{entry.Kind}, {Spelling.Quoted(entry.Word)}),");
                }

                using (code.Block("public override DeclaredModel Load(int index) => index switch", "};"))
                {
                    for (int i = 0; i < entries.Count; i++)
                        code.Line(FormattableString.Invariant($"{i} => {ModelEmitter.Instance(entries[i].Site)},"));
                    code.Line("_ => throw new ArgumentOutOfRangeException(nameof(index)),");
                }
            }
        }

        return code.ToString();
    }
}
