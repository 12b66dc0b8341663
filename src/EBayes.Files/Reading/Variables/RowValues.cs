namespace EBayes.Files.Reading.Variables;

/// <summary>A value for each row. Room is made for all at once where the file's length shows how many there can be.</summary>
internal sealed class RowValues<T>(int room)
{
    private T[] values = new T[room];

    /// <summary>The values, and then any room that is left.</summary>
    public T[] All => values;

    public void Set(int row, T value)
    {
        if (row == values.Length)
            Array.Resize(ref values, Math.Max(1024, 2 * row));
        values[row] = value;
    }
}
