namespace EBayes.Files;

/// <summary>The form in which results are written.</summary>
public enum ReportFormat
{
    /// <summary>Plain text, for a screen.</summary>
    Table,

    /// <summary>JSON, with every digit.</summary>
    Json,

    /// <summary>One tidy table, with every digit and no sentences.</summary>
    Csv,

    /// <summary>GitHub's Markdown.</summary>
    Markdown,

    /// <summary>LaTeX: tables for booktabs, or a whole document for a derivation.</summary>
    Latex,

    /// <summary>One self-contained page, with plots.</summary>
    Html,
}
