import { LineChart } from 'echarts/charts';
import { GridComponent, LegendComponent, PolarComponent, TooltipComponent } from 'echarts/components';
import { init, use, type ECharts, type EChartsCoreOption } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';

use([LineChart, GridComponent, LegendComponent, PolarComponent, TooltipComponent, CanvasRenderer]);

export interface Axis { title: string; min?: number; max?: number; isLog?: boolean }
export interface Line { name: string; x: number[]; y: (number | undefined)[]; isDashed?: boolean; hasPoints?: boolean; colour?: number }
interface ChartProps { title: string; x: Axis; y: Axis; lines: Line[]; isPolar?: boolean }

const brief = (value: number): string => (Math.abs(value) >= 1e5 ? value.toExponential(1).replace('.0', '').replace('+', '') : `${Number(value.toPrecision(5))}`);

/** A canvas cannot read the style sheet's variables by itself. */
function colourOf(element: HTMLElement, variable: string): string {
  element.style.color = `var(--${variable})`;
  return getComputedStyle(element).color;
}

function optionsOf({ x, y, lines, isPolar }: ChartProps, element: HTMLElement): EChartsCoreOption {
  const [text, quiet, rule, page] = ['text', 'quiet', 'line', 'page'].map((name) => colourOf(element, name));
  const axis = ({ title, min, max, isLog }: Axis, nameGap: number): object => ({
    type: isLog ? 'log' : 'value', name: title, nameLocation: 'middle', nameGap, min, max, scale: true, nameTextStyle: { color: quiet },
    axisLabel: { color: quiet, formatter: brief, hideOverlap: true }, axisLine: { onZero: false, lineStyle: { color: rule } }, splitLine: { lineStyle: { color: rule } },
  });
  const drawable = (value: number | undefined, { isLog }: Axis): number | null => (value === undefined || (isLog && value <= 0) ? null : value);
  return {
    animation: false,
    legend: { top: 0, textStyle: { color: text }, itemHeight: 8, itemStyle: { opacity: 0 } },

    // Rich text is drawn on the canvas, so no name is ever read as HTML.
    tooltip: {
      trigger: 'axis', renderMode: 'richText', confine: true, backgroundColor: page, borderColor: rule, textStyle: { color: text }, axisPointer: isPolar ? { axis: 'angle' } : {},
      formatter: (points: { seriesName: string; value: (number | null)[] }[]) => [
        `${x.title}: ${brief(points[0].value[isPolar ? 1 : 0]!)}`, ...points.map((point) => `${point.seriesName}: ${brief(point.value[isPolar ? 0 : 1] ?? NaN)}`),
      ].join('\n'),
    },
    ...isPolar
      ? { polar: { radius: '80%', center: ['50%', '54%'] }, angleAxis: { ...axis(x, 0), startAngle: 270, interval: 30 }, radiusAxis: axis({ ...y, title: '' }, 0) }
      : { grid: { left: 58, right: 18, top: lines.length > 3 ? 46 : 28, bottom: 44 }, xAxis: axis(x, 26), yAxis: axis(y, 44) },
    series: lines.map((line, i) => ({
      type: 'line', name: line.name, coordinateSystem: isPolar ? 'polar' : 'cartesian2d', showSymbol: !!line.hasPoints, color: colourOf(element, `c${(line.colour ?? i) % 6}`),
      lineStyle: { width: 1.8, type: line.isDashed ? 'dashed' : 'solid' }, emphasis: { disabled: true },
      data: line.x.flatMap((at, j) => (drawable(at, x) === null ? [] : [isPolar ? [line.y[j] === undefined ? null : Math.max(line.y[j], y.min!), at] : [at, drawable(line.y[j], y)]])),
    })),
  };
}

export function Chart(props: ChartProps): JSX.Element {
  const [element, chart] = [useRef<HTMLDivElement>(null), useRef<ECharts>(null)];
  useEffect(() => {
    const [own, sizes] = [chart.current = init(element.current!), new ResizeObserver(() => chart.current?.resize())];
    sizes.observe(element.current!);
    return () => {
      sizes.disconnect();
      own.dispose();
    };
  }, []);
  useEffect(() => {
    const [draw, scheme] = [(): void => chart.current!.setOption(optionsOf(props, element.current!), true), matchMedia('(prefers-color-scheme: dark)')];
    draw();
    scheme.addEventListener('change', draw);
    return () => scheme.removeEventListener('change', draw);
  });
  return <figure>
    <figcaption>{props.title}</figcaption>
    <div ref={element} class="chart" role="img" aria-label={`${props.y.title} against ${props.x.title}: ${props.lines.map((line) => line.name).join(', ')}`} />
  </figure>;
}
