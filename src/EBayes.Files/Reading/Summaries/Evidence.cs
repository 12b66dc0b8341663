namespace EBayes.Files.Reading.Summaries;

/// <summary>How strongly a row shows that it sums up the others.</summary>
internal enum Evidence
{
    /// <summary>It is a unit's.</summary>
    None,

    /// <summary>It is named as a statistic may be, but its value does not bear that out. It is a summary only below another.</summary>
    Name,

    /// <summary>As <see cref="Name"/>, but at the end of the data it gets a warning.</summary>
    DoubtfulName,

    /// <summary>It is the sum of the others, as it well could be by chance. At the end of the data it gets a warning.</summary>
    ChanceSum,

    /// <summary>It is the sum of the others, with no label to say so. It is a summary at the end of the data.</summary>
    BareSum,

    /// <summary>Its name and value agree, as for a "Max" with the longest life. It is a summary at the end, or beside another.</summary>
    Likely,

    /// <summary>It is a sum, and lacks the label that every unit has. It is a summary wherever it stands.</summary>
    Nameless,

    Certain,
}
