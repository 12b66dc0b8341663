namespace EBayes.Cli.Output;

/// <summary>The form of a command's results.</summary>
internal enum Format
{
    Table,
    Json,
    Csv,
    Markdown,
    Latex,
}
