using EBayes.Files.Output;
using EBayes.Mcmc.Summaries;
using EBayes.Models;
using EBayes.Words;

namespace EBayes.Files.Fits;

/// <summary>Kept draws as CSV, with every digit. Chains, and the draws within each, count from 1.</summary>
internal static class DrawsCsv
{
    public const string Leading = "chain,draw,";

    public static void Write(TextWriter output, Model model, DrawTable draws)
    {
        output.WriteLine(Leading + string.Join(',', model.Unknowns.Select(i => Escape.Csv(model.Parameters[i].Name))));
        for (int chain = 0; chain < draws.Chains; chain++)
        {
            for (int draw = 0; draw < draws.Length(chain); draw++)
            {
                output.Write(FormattableString.Invariant($"{chain + 1},{draw + 1}"));
                foreach (int i in model.Unknowns)
                    output.Write($",{Figure.Exact(draws[draws.Start(chain) + draw][i])}");
                output.WriteLine();
            }
        }
    }
}
