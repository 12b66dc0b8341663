using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using EBayes.Arithmetic;
using EBayes.Compiled;
using EBayes.Studies.Measuring;

namespace EBayes.Studies.Parts;

/// <summary>Every estimate as a function of r and ln T, in polynomial pieces that are fitted when first needed.</summary>
/// <remarks>
/// A piece covers one unit of ln T, whatever was drawn, so no value depends on which thread fitted it. Each thread has a table, and
/// they share the pieces.
/// </remarks>
internal sealed class StatisticTable<T>(PartAnalysis analysis, ConcurrentDictionary<(long, int), TablePiece> pieces)
    where T : struct, IReal<T>
{
    private const int Slots = 4096;
    private readonly (long Failures, int Start, TablePiece? Piece)[] recent = new (long, int, TablePiece?)[Slots];
    private readonly int[] cells = analysis.Part.Cells;
    private readonly double[] row = new double[TablePiece.Padded(analysis.Part.Cells.Length)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(long failures, double logTotal, Columns columns, int rowIndex)
    {
        if (!(Math.Abs(logTotal) < 700))
        {
            row.AsSpan().Fill(double.NaN);
        }
        else if (Piece(failures, (int)Math.Floor(logTotal)).TryEvaluate(logTotal, Lane.Vectors<T>(row.AsSpan())) is { } warned)
        {
            foreach (int estimator in warned)
                columns.Warned.Add((estimator, rowIndex));
        }
        else
        {
            analysis.ReadCells(failures, logTotal, row);
            analysis.NoteWarnings(columns, rowIndex);
        }

        for (int i = 0; i < cells.Length; i++)
            columns.Set(cells[i], rowIndex, row[i]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TablePiece Piece(long failures, int start)
    {
        ref (long Failures, int Start, TablePiece? Piece) slot = ref recent[(failures * 37 + start) & (Slots - 1)];
        if (slot.Piece is null || slot.Failures != failures || slot.Start != start)
            slot = (failures, start, pieces.GetOrAdd((failures, start), TablePiece.Fit, analysis));
        return slot.Piece!;
    }
}
