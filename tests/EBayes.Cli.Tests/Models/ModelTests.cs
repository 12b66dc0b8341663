using EBayes.Cli.Output;
using EBayes.Files.Compiling;
using EBayes.Files.Studies.Settings;
using EBayes.Fitting;

namespace EBayes.Cli.Tests.Models;

public sealed class ModelTests : IDisposable
{
    private const string Source = """
        [Distribution]
        public partial class Exponential
        {
            public static double Survival([Positive] double x, [Positive] double life) => Math.Exp(-x / life);
        }

        public sealed class StopEarlyPlan(int units, double time) : CustomPlan("stop-early", units)
        {
            public double Time => time;

            protected override void Run(LifeTest test) { int unused; }
        }
        """;

    private readonly ScratchFolder folder = new();

    [Fact]
    public void A_users_declaration_needs_no_usings_and_hides_the_built_in_with_a_warning()
    {
        string path = folder.Write("Mine.cs", Source);
        var run = Run.WithInput("1\n2\n6\n", "fit", "-", "--dist", "exponential", "--model", path, "--format", "json");
        var row = run.Json.GetProperty("estimates")[0];
        Assert.Equal("life", row.GetProperty("target").GetString());
        Assert.Equal(3, row.GetProperty("value").GetDouble(), 1e-10);
        Assert.Contains("your distribution exponential hides the built-in one", run.Error);
        Assert.Contains($"{path}(11,54): warning CS0168", run.Error);
    }

    [Fact]
    public void A_plan_in_a_model_file_has_a_word() =>
        Assert.Equal(7, Catalogue.BuiltIn.With([new ModelSource("Mine.cs", Source)], Terminal.Silent).ReadPlan("stop-early:7,1.5").Units);

    [Theory]
    [InlineData("1 / 2 * x * rate", "error EB")]
    [InlineData("x * speed", "error CS0103")]
    public void A_mistake_is_shown_as_the_compiler_would_show_it(string formula, string diagnostic)
    {
        string path = folder.Write(
            "Bad.cs", $"[Distribution] public partial class Bad {{\npublic static double Survival([Positive] double x, "
                + $"[Positive] double rate) => Math.Exp(-({formula})); }}");
        var run = Run.Tool("list", "--model", path);
        Assert.Equal(2, run.ExitCode);
        Assert.Matches($@"Bad\.cs\(2,\d+\): {diagnostic}", run.Error);
    }

    [Fact]
    public void A_cache_entry_is_used_only_if_every_byte_is_as_written_and_under_its_own_key()
    {
        var cache = new ModelCache(folder.Root);
        cache.Store("first", new CompiledModels([1, 2, 3], [new(0, "(1,1): warning")]));
        Assert.Equal([1, 2, 3], cache.Find("first")!.Image);

        string path = Assert.Single(Directory.GetFiles(folder.Root));
        File.Copy(path, path.Replace("first", "second"));
        Assert.Null(cache.Find("second"));
        byte[] sound = File.ReadAllBytes(path);
        for (int i = 0; i < sound.Length; i++)
        {
            File.WriteAllBytes(path, [.. sound[..i], (byte)~sound[i], .. sound[(i + 1)..]]);
            Assert.Null(cache.Find("first"));
            File.WriteAllBytes(path, sound[..i]);
            Assert.Null(cache.Find("first"));
        }
    }

    [Fact]
    public void A_model_is_compiled_again_only_when_its_text_changes_or_its_entry_is_damaged()
    {
        var cache = new ModelCache(folder.Root);
        void Load(string name, string text) => UserModels.Load([new ModelSource(name, text)], cache, Terminal.Silent);

        Load("A.cs", "class A;");
        string entry = Assert.Single(Directory.GetFiles(folder.Root));
        byte[] sound = File.ReadAllBytes(entry);
        File.SetLastWriteTimeUtc(entry, DateTime.UnixEpoch);
        Load("Moved.cs", "class A;");
        Assert.Equal(DateTime.UnixEpoch, File.GetLastWriteTimeUtc(entry));

        File.WriteAllBytes(entry, sound[..100]);
        Load("A.cs", "class A;");
        Assert.Equal(sound, File.ReadAllBytes(entry));
        Load("A.cs", "class B;");
        Assert.Equal(2, Directory.GetFiles(folder.Root).Length);
    }

    [Fact]
    public void A_cache_that_cannot_be_written_is_no_error()
    {
        var cache = new ModelCache(Path.Combine(folder.Write("a-file", ""), "cache"));
        Assert.NotNull(UserModels.Load([new ModelSource("A.cs", "class A;")], cache, Terminal.Silent).GetType("A"));
    }

    public void Dispose() => folder.Dispose();
}
