using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace EBayes.Files.Studies.Settings;

/// <summary>Reads TOML into settings. It goes through Tomlyn's syntax tree, since its object model forgets the lines.</summary>
internal sealed class Toml(string file)
{
    private const int LongestQuote = 80;

    public OrderedDictionary<string, Setting> Parse(string text)
    {
        DocumentSyntax document = Syntax(text.ReplaceLineEndings("\n"));
        OrderedDictionary<string, Setting> root = [];
        Add(root, "", document.KeyValues);
        foreach (TableSyntaxBase section in document.Tables)
        {
            string[] names = Names(section.Name!);
            if (section is TableArraySyntax)
                throw new Setting(file, Line(section.Name!), string.Join('.', names), null).Error("a study has no [[arrays of tables]].");
            Add(Descend(root, "", names, Line(section.Name!)), string.Join('.', names) + ".", section.Items);
        }

        return root;
    }

    /// <summary>A name as a key, in quotes if it needs them.</summary>
    public static string Key(string name) => name.All(letter => char.IsLetterOrDigit(letter) || letter == '_') ? name : $"\"{name}\"";

    private static int Line(SyntaxNode node) => node.Span.Start.Line + 1;

    private static string[] Names(KeySyntax key) => [Name(key.Key), .. key.DotKeys.Select(part => Name(part.Key))];

    private static string Name(BareKeyOrStringValueSyntax? key) =>
        (key as BareKeySyntax)?.Key?.Text ?? (key as StringValueSyntax)?.Value ?? "";

    private DocumentSyntax Syntax(string text)
    {
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, file, validate: true);
        }
        catch (TomlException)
        {
            // The only fault that Tomlyn throws instead of listing.
            throw new EBayesException($"{file}: its lists or tables are nested too deeply for a study file.");
        }

        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is not { } error)
            return document;

        string[] lines = text.TrimEnd().Split('\n');
        int line = Math.Clamp(error.Span.Start.Line, 0, lines.Length - 1);
        string quote = string.Concat(lines[line].Trim().Take(LongestQuote).Select(letter => char.IsControl(letter) ? ' ' : letter));
        throw new EBayesException(
            $"{file}, line {line + 1}: '{quote}' is not valid TOML: {error.Message.TrimEnd('.')}. "
            + "Write key = value, with words in straight quotes and numbers as 0.5 or 10000.");
    }

    private void Add(OrderedDictionary<string, Setting> table, string prefix, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            string[] names = Names(pair.Key!);
            Setting setting = Read(pair.Value, prefix + string.Join('.', names), Line(pair.Key!));
            if (!Descend(table, prefix, names[..^1], setting.Line).TryAdd(names[^1], setting))
                throw setting.Error("it is given twice. Remove one.");
        }
    }

    private OrderedDictionary<string, Setting> Descend(OrderedDictionary<string, Setting> table, string prefix, string[] names, int line)
    {
        if (names.Length > 2)
            throw new Setting(file, line, prefix + names[0], null).Error("its key has more parts than any in a study file.");

        foreach (string name in names)
        {
            table.TryAdd(name, new(file, line, prefix + name, new OrderedDictionary<string, Setting>()));
            table = table[name].Table();
            prefix += name + ".";
        }

        return table;
    }

    private Setting Read(ValueSyntax? value, string key, int line) => new(file, line, key, value switch
    {
        StringValueSyntax text => text.Value,
        IntegerValueSyntax whole => whole.Value,
        FloatValueSyntax number => number.Value,
        ArraySyntax list => list.Items.Select(item => Read(item.Value, key, Line(item.Value!))).ToArray(),
        InlineTableSyntax table => Read(table, key),
        _ => (object?)null,
    });

    private OrderedDictionary<string, Setting> Read(InlineTableSyntax syntax, string key)
    {
        OrderedDictionary<string, Setting> table = [];
        Add(table, key + ".", syntax.Items.Select(item => item.KeyValue!));
        return table;
    }
}
