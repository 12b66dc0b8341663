using System.Globalization;
using System.Text;
using EBayes.Files;
using EBayes.Files.Reading.Cells;

namespace EBayes.Cli.Tests.Reading;

public class ReaderFuzzTests
{
    private static readonly string[] Seeds =
    [
        "time,status,count\n54.5,1,2\n187,0,1\n216,1,3\n",
        "Title 3\r\n\r\nZeit;Censored\r\n1.054,5;FALSE\r\n187,25;TRUE\r\n",
        "\"lower\" \"upper\"\n\"1\" 0 1\n\"2\" 1 inf\n",
        "{12.5, 24.4+, <58.2,\n68.0}",
        "# time removed\n1 0\n2 3\n",
        "1\n2\n3\n",
    ];

    private static readonly string[] Pieces =
    [
        ",", ";", "\t", " ", "  ", "\n", "\r", "\"", "'", "#", "+", "<", "-", ".", "e", "0", "1", "F", "NA", "time", "status",
        "1e999", "[1] ", "{", ")", "|", "\0", "é", "\uFEFF", "\x1F", "=",
    ];

    [Fact]
    public void A_mangled_file_is_read_or_refused_but_never_crashes()
    {
        ReadingOptions[] options =
        [
            Read.Plain, Read.Plain, Read.Plain with { Time = "1" }, Read.Plain with { Time = "1", Status = "2", Failed = ["1"] },
            Read.Plain with { Lower = "1", Upper = "2", Log = true }, Read.Plain with { Units = 9, DecimalMark = ',' },
        ];
        var random = new Random(1);
        int read = 0;
        for (int i = 0; i < 4000; i++)
        {
            var text = new StringBuilder(Seeds[random.Next(Seeds.Length)]);
            for (int edits = random.Next(1, 7); edits > 0; edits--)
            {
                int at = random.Next(text.Length + 1);
                _ = random.Next(3) == 0
                    ? text.Remove(at, Math.Min(random.Next(12), text.Length - at))
                    : text.Insert(at, Pieces[random.Next(Pieces.Length)]);
            }

            Exception? exception =
                Record.Exception(() => Assert.True(Read.Text(text.ToString(), options[i % options.Length]).Data.Units > 0));
            Assert.True(exception is null or EBayesException, $"{text}\n{exception}");
            read += exception is null ? 1 : 0;
        }

        Assert.InRange(read, 200, 3800);
    }

    [Fact]
    public void Random_bytes_are_refused()
    {
        var random = new Random(2);
        for (int i = 0; i < 200; i++)
        {
            byte[] junk = new byte[random.Next(200, 3000)];
            random.NextBytes(junk);
            Assert.Throws<EBayesException>(() => Read.Bytes(junk));
        }
    }

    [Fact]
    public void Numbers_are_rounded_as_the_base_library_rounds_them()
    {
        var random = new Random(3);
        for (int i = 0; i < 50_000; i++)
        {
            string digits = random.GetString("0123456789", random.Next(1, 21));
            string text = digits.Insert(random.Next(digits.Length + 1), ".");
            Assert.True(NumberFormat.Point.TryParse(text, out double point));
            Assert.True(NumberFormat.Comma.TryParse(text.Replace('.', ','), out double comma));
            Assert.Equal((double.Parse(text, CultureInfo.InvariantCulture), point), (point, comma));
        }
    }

    [Fact]
    public void Reading_more_rows_allocates_only_the_room_for_their_times()
    {
        static long Allocated(int rows)
        {
            byte[] bytes =
                Encoding.UTF8.GetBytes("unit,time,status\r\n" + string.Concat(Enumerable.Repeat("A,12.5,F\r\nB,13,S\r\n", rows / 2)));
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(rows, Read.Bytes(bytes).Data.Units);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // Equal times share an entry, so here even that room stays the same.
        Assert.InRange(Allocated(20_000) - Allocated(220_000), -100_000, long.MaxValue);
    }
}
