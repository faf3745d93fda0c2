for (const map of document.querySelectorAll(".map")) {
  const svg = map.querySelector("svg"), scale = map.querySelector(".scale");
  const whole = svg.getAttribute("viewBox").split(" ").map(Number);
  const labels = [...map.querySelectorAll(".label")].map(label => [label, parseFloat(label.style.left), parseFloat(label.style.top)]);
  let left = 0, top = 0, size = 1;  // the part in sight, as shares of the whole

  // A label that lies on an earlier one waits until the map is zoomed in.
  function thin() {
    const kept = [], boxes = labels.map(([label]) => label.getBoundingClientRect());
    boxes.forEach((box, index) => {
      const clear = kept.every(other => box.left >= other.right || other.left >= box.right || Math.abs(box.top - other.top) >= 0.6 * box.height);
      if (clear) kept.push(box);
      labels[index][0].style.visibility = clear ? "" : "hidden";
    });
  }
  new ResizeObserver(thin).observe(map);

  function show() {
    svg.setAttribute("viewBox", [whole[0] + left * whole[2], whole[1] + top * whole[3], size * whole[2], size * whole[3]].join(" "));
    for (const [label, x, y] of labels) {
      label.style.left = (x - 100 * left) / size + "%";
      label.style.top = (y - 100 * top) / size + "%";
    }
    thin();
    const across = size * whole[2] / scale.dataset.metres, power = 10 ** Math.floor(Math.log10(across / 3));
    const length = power * [5, 2, 1].find(step => step * power <= across / 3);
    scale.style.width = 100 * length / across + "%";
    scale.textContent = length + " " + scale.dataset.unit;
  }

  function zoom(by, x = 0.5, y = 0.5) {
    const next = Math.min(4, Math.max(30 / whole[2], size * by));
    left += x * (size - next);
    top += y * (size - next);
    size = next;
    show();
  }

  function zoomAt(event, by) {
    const box = svg.getBoundingClientRect();
    zoom(by, (event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height);
  }

  const [nearer, further, all] = map.querySelectorAll("button");
  nearer.onclick = () => zoom(0.5);
  further.onclick = () => zoom(2);
  all.onclick = () => { [left, top, size] = [0, 0, 1]; show(); };
  svg.ondblclick = event => zoomAt(event, 0.5);
  // The wheel scrolls the page until the map has been zoomed, or Ctrl is held.
  map.onwheel = event => {
    if (size === 1 && !event.ctrlKey) return;
    event.preventDefault();
    zoomAt(event, event.deltaY > 0 ? 1.25 : 0.8);
  };
  map.onpointermove = event => {
    if (!event.buttons) return;
    left -= size * event.movementX / map.clientWidth;
    top -= size * event.movementY / map.clientHeight;
    show();
  };
}
