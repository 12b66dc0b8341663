namespace EBayes.Files.Pages;

/// <summary>The look of a page, on a wide screen, on a narrow one and on paper.</summary>
internal static class Style
{
    public const string Sheet = """
        * { box-sizing: border-box; }
        body { max-width: 1080px; margin: 0 auto; padding: 32px 28px; background: #fff; color: #1c2733; overflow-wrap: anywhere;
          font: 15px/1.5 "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif; }
        h1 { margin: 0; font-size: 1.85em; line-height: 1.2; }
        h2 { margin: 1.7em 0 .6em; padding-bottom: .25em; border-bottom: 2px solid #0b62a4; font-size: 1.25em; }
        h3 { margin: 1.2em 0 .3em; font-size: 1em; }
        h2, h3 { break-after: avoid; }
        p { margin: .45em 0; }
        header p, figcaption, .note, footer p, .highlights span { color: #55616e; }
        figcaption, .note, .highlights span, figure ul { font-size: .87em; }
        .highlights { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 12px; margin: 20px 0 14px; }
        .highlights div { display: flex; flex-direction: column; padding: 12px 16px; border-radius: 8px; background: #eef4fa; }
        .highlights strong { color: #0b62a4; font-size: 1.6em; line-height: 1.3; }
        .warning { padding: 8px 14px; border-left: 4px solid #d98200; background: #fff6e5; }
        .charts { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 18px 32px; }
        figure { margin: 0; }
        figure h3 { margin: .3em 0 0; }
        figure > svg { display: block; width: 100%; height: auto; }
        figure ul { display: flex; flex-wrap: wrap; gap: 0 16px; margin: 2px 0 4px; padding: 0; list-style: none; }
        li svg { margin-right: 6px; }
        section { margin-bottom: 1.2em; }
        .scroll { margin: .5em 0; overflow-x: auto; background: linear-gradient(#fff, #fff) right / 18px 100% no-repeat local,
          linear-gradient(to left, #0003, #0000) right / 14px 100% no-repeat; }
        table { width: 100%; border-collapse: collapse; font-size: .93em; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
        th, td { padding: 5px 10px; border-bottom: 1px solid #e1e6eb; text-align: left; vertical-align: top; white-space: nowrap; }
        .long { max-height: 34em; overflow-y: auto; }
        .long th { position: sticky; top: 0; background: #fff; }
        .dense { font-size: .92em; }
        .dense th, .dense td { padding-inline: 7px; }
        th { border-bottom-color: #8793a0; }
        .prose { min-width: 16em; white-space: normal; }
        .number { text-align: right; }
        .best { font-weight: bold; }
        pre { margin: .3em 0; padding: 6px 12px; border-radius: 4px; background: #f4f6f8; white-space: pre-wrap;
          font: .87em/1.5 ui-monospace, Consolas, "DejaVu Sans Mono", monospace; }
        footer { margin-top: 2.5em; border-top: 1px solid #e1e6eb; }
        figure, tr, pre, footer, .highlights { break-inside: avoid; }
        @media screen and (max-width: 720px) {
          body { padding: 18px 14px; }
          h1 { font-size: 1.45em; }
          .charts { grid-template-columns: minmax(0, 1fr); }
        }
        @page { margin: 16mm; }
        @media print {
          body { max-width: none; padding: 0; font-size: 9.5pt; print-color-adjust: exact; }
          .scroll { max-height: none; overflow: visible; background: none; }
          .dense { font-size: .82em; }
          th, td, .dense th, .dense td { padding: 2px 4px; white-space: normal; }
          .prose { min-width: 0; }
        }
        """;
}
