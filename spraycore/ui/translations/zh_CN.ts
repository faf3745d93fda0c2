<?xml version="1.0" encoding="utf-8"?>
<!-- Model-translated. After a change, run `make translations`. -->
<TS version="2.1" language="zh_CN">
<context>
<name>Swathline</name>
<message><source>(some ground has its own rate)</source><translation>（部分地块另有施药量）</translation></message>
<message><source>, by a typical chart</source><translation>（按典型图表）</translation></message>
<message><source>--base {text}: {km:.0f} km from the job. Latitude comes first; south and west are negative.</source><translation>--base {text}：距作业区 {km:.0f} km。纬度在前；南纬和西经为负。</translation></message>
<message><source>--datum-shift was not used: no file is in a datum that needs it.</source><translation>未使用基准偏移：没有文件需要它。</translation></message>
<message><source>--datum-shift {text}: give EAST,NORTH in metres from a known point, or a surveyor's DX,DY,DZ or DX,DY,DZ,RX,RY,RZ,PPM.</source><translation>基准偏移 {text}：请给出按已知点量得的“东,北”（米），或测量单位提供的 DX,DY,DZ 或 DX,DY,DZ,RX,RY,RZ,PPM。</translation></message>
<message><source>--field {text}: give a unit such as L/ha, gpa, m or ft, an amount with its unit, or ignore.</source><translation>{text}：请给出单位（如 L/ha、升/亩、m 或 ft）、带单位的数值，或 ignore。</translation></message>
<message><source>--field {text}: no field is named so. Give FIELD=UNIT; `swathline inspect` lists the fields.</source><translation>--field {text}：没有这个字段。请写成 字段=单位。</translation></message>
<message><source>--heading {text}: give true degrees from 0 to 360, as in A=45.</source><translation>--heading {text}：请给出 0 至 360 的真航向，如 A=45。</translation></message>
<message><source>--heading {text}: {label} has no block named {name}. `swathline inspect` lists them.</source><translation>--heading {text}：{label} 中没有名为 {name} 的地块。</translation></message>
<message><source>--kind {text}: give WHAT=KIND, where WHAT is a folder, layer, sheet, name or field value, and KIND one of: {choices}.</source><translation>--kind {text}：请写成 对象=类型。对象是文件夹、图层、工作表、名称或字段值，类型为：{choices}。</translation></message>
<message><source>--kind {text}: no folder, layer, sheet, name or field value is spelt so. `swathline inspect` lists them.</source><translation>--kind {text}：没有这样的文件夹、图层、工作表、名称或字段值。</translation></message>
<message><source>--load is more than the tank holds ({tank_l:g} L).</source><translation>载药量超过药箱容量（{tank_l:g} L）。</translation></message>
<message><source>--overlap {overlap_m:g} m: give at most 40 % of the swath.</source><translation>重叠 {overlap_m:g} m：最多为喷幅的 40 %。</translation></message>
<message><source>--plot: drift is not estimated: {why}.</source><translation>--plot：未估算飘移：{why}。</translation></message>
<message><source>--speed {speed_kmh:.4g} km/h: the {name} sprays between {least:g} and {most:g} km/h. Give a speed inside that.</source><translation>速度 {speed_kmh:.4g} km/h：{name} 的喷洒速度在 {least:g} 至 {most:g} km/h 之间。请在此范围内设置。</translation></message>
<message><source>--swath was not used: a Swathline log holds its own width.</source><translation>未使用 --swath：Swathline 日志自带喷幅。</translation></message>
<message><source>--swath {swath_m:g} m: give a swath from 1 to 200 m.</source><translation>喷幅 {swath_m:g} m：须在 1 至 200 m 之间。</translation></message>
<message><source>--tolerance {tolerance_m:g} m: give at most a quarter of the swath.</source><translation>容差 {tolerance_m:g} m：最多为喷幅的四分之一。</translation></message>
<message><source>--wind: over {kmh:.0f} km/h, the planned turns cannot be flown. Wait for less wind.</source><translation>风速超过 {kmh:.0f} km/h，规划的转弯无法完成。请等风减小。</translation></message>
<message><source>1 sortie</source><translation>1 个架次</translation></message>
<message><source>A first plan takes {}, in {} sortie(s). It is being improved.</source><translation>初步方案用时 {}，共 {} 架次。正在优化。</translation></message>
<message><source>A lag must be from 0 to 3 s. Run the check again.</source><translation>滞后必须在 0 到 3 s 之间。请重做检查。</translation></message>
<message><source>A number on a sortie's map marks where that pass begins.</source><translation>架次图上的数字标出该航段的起点。</translation></message>
<message><source>A speed of {speed_kmh} km/h would fit, or a swath of {swath_m:g} m.</source><translation>可改用 {speed_kmh} km/h 的速度，或 {swath_m:g} m 的喷幅。</translation></message>
<message><source>A swath of {swath_m:g} m would fit. No speed that it sprays at is slow enough.</source><translation>可改用 {swath_m:g} m 的喷幅。允许的喷洒速度都不够慢。</translation></message>
<message><source>A whole swath gets the rate under its middle. Where two rates meet, a heading across their boundary keeps them apart.</source><translation>整个喷幅都采用其中心线下方的施药量。两种施药量相邻时，让航向横穿其分界线可将两者分开。</translation></message>
<message><source>A wind of {wind_mps:.1f} m/s is more than many labels allow. Check the label.</source><translation>风速 {wind_mps:.1f} m/s 超过许多标签的允许值。请核对标签。</translation></message>
<message><source>A-B&#10;FLIGHT</source><translation>A-B 线&#10;飞行</translation></message>
<message><source>A-B flight</source><translation>A-B 线飞行</translation></message>
<message><source>A-B flight: no protected ground is known</source><translation>A-B 线飞行：没有保护区数据</translation></message>
<message><source>ACK</source><translation>确认</translation></message>
<message><source>ADDRESS</source><translation>地址</translation></message>
<message><source>AIRCRAFT</source><translation>飞机</translation></message>
<message><source>ALL&#10;ROWS</source><translation>全部&#10;项目</translation></message>
<message><source>ANTENNA AHEAD</source><translation>天线靠前</translation></message>
<message><source>ANTENNA RIGHT</source><translation>天线靠右</translation></message>
<message><source>AREA</source><translation>区域</translation></message>
<message><source>ARM</source><translation>待命</translation></message>
<message><source>AT REST: if you have landed, press END SORTIE</source><translation>已静止：如已着陆，请按“结束架次”</translation></message>
<message><source>AUTO&#10;OFFSET</source><translation>自动&#10;偏移</translation></message>
<message><source>Add a block first.</source><translation>请先添加地块。</translation></message>
<message><source>Add elevation files…</source><translation>添加高程文件…</translation></message>
<message><source>Add files from a Chinese web map…</source><translation>添加来自国内网络地图（GCJ-02）的文件…</translation></message>
<message><source>Add files…</source><translation>添加文件…</translation></message>
<message><source>Add one like the first</source><translation>添加一架同型机</translation></message>
<message><source>Add {}</source><translation>添加 {}</translation></message>
<message><source>Additives</source><translation>助剂</translation></message>
<message><source>After flight</source><translation>飞行后</translation></message>
<message><source>After sortie {number}, shut down: the wait at {name} is about {minutes:.0f} min, and the fuel is not for that.</source><translation>第 {number} 架次后请关车：在 {name} 约需等待 {minutes:.0f} 分钟，燃油未计入这么久的等待。</translation></message>
<message><source>Aircraft</source><translation>机型</translation></message>
<message><source>Aircraft registration</source><translation>航空器登记号</translation></message>
<message><source>Aircraft {} of {} in fleet {}. The figures are of its own ground. Fly it only with the other missions of that fleet.</source><translation>第 {} 号机，共 {} 架，机队 {}。各项数字只针对本机地块。只能与该机队的其他任务一起执行。</translation></message>
<message><source>Airspeed</source><translation>空速</translation></message>
<message><source>All</source><translation>全部</translation></message>
<message><source>All are right</source><translation>全部正确</translation></message>
<message><source>All blocks</source><translation>全部地块</translation></message>
<message><source>All files</source><translation>所有文件</translation></message>
<message><source>An earlier release planned this mission, and it comes WITHIN THE MAST CLEARANCE of {masts}. Plan it again.</source><translation>此任务由旧版本规划，会进入 {masts} 的塔杆安全距离。请重新规划。</translation></message>
<message><source>An earlier release planned this mission, and its dose is {pct:.0f} % OVER THE RATE. Plan it again.</source><translation>此任务由旧版本规划，实际施药量比设定值高 {pct:.0f} %。请重新规划。</translation></message>
<message><source>An outline may not cross itself. The job is unchanged.</source><translation>边界不能自相交。作业未改动。</translation></message>
<message><source>Antenna</source><translation>天线</translation></message>
<message><source>Any change starts the file anew. The old one is kept as .bak.</source><translation>任何改动都会重建此文件，旧文件保留为 .bak。</translation></message>
<message><source>Application</source><translation>施药</translation></message>
<message><source>Application record</source><translation>施药记录</translation></message>
<message><source>Application record…</source><translation>施药记录…</translation></message>
<message><source>Application report: {}</source><translation>施药报告：{}</translation></message>
<message><source>Applicator's certificate</source><translation>施药人员证书号</translation></message>
<message><source>Area treated</source><translation>施药面积</translation></message>
<message><source>Areas</source><translation>面积</translation></message>
<message><source>Arming</source><translation>进入待命</translation></message>
<message><source>At its worst</source><translation>最严重处</translation></message>
<message><source>At {temperature_c:.0f} °C, the density altitude at the base is {altitude_m:.0f} m.</source><translation>在 {temperature_c:.0f} °C 时，基地的密度高度为 {altitude_m:.0f} m。</translation></message>
<message><source>At {temperature_c:.0f} °C, the density altitude at the base is {altitude_m:.0f} m. Hovering limits the load of {limited} of {count} sorties.</source><translation>气温 {temperature_c:.0f} °C 时，基地的密度高度为 {altitude_m:.0f} m。{count} 个架次中有 {limited} 个的装载量受悬停能力限制。</translation></message>
<message><source>Authorisation number (EU)</source><translation>登记号（欧盟）</translation></message>
<message><source>Avoid steepness</source><translation>避开陡坡的程度</translation></message>
<message><source>BACK</source><translation>返回</translation></message>
<message><source>BASE</source><translation>基地</translation></message>
<message><source>BASE IS&#10;HERE</source><translation>基地&#10;在此</translation></message>
<message><source>BAUD</source><translation>波特率</translation></message>
<message><source>BENCH CHECK</source><translation>台架检查</translation></message>
<message><source>BOOM</source><translation>喷杆</translation></message>
<message><source>BOOM MODE IS BACK TO LINE</source><translation>喷杆模式已恢复为航线</translation></message>
<message><source>BOOM MODE IS STILL AREA</source><translation>喷杆模式仍为区域</translation></message>
<message><source>BOOM MODE IS STILL MANUAL</source><translation>喷杆模式仍为手动</translation></message>
<message><source>BOOM&#10;OFF</source><translation>关喷</translation></message>
<message><source>BOOM&#10;ON</source><translation>开喷</translation></message>
<message><source>BOOM OFF IN</source><translation>距关喷</translation></message>
<message><source>BOOM OFF: {reason}. Press again</source><translation>喷杆已关：{reason}。请重按</translation></message>
<message><source>BOOM ON IN</source><translation>距开喷</translation></message>
<message><source>BOOM ON OR OFF</source><translation>喷杆开或关</translation></message>
<message><source>BOOM SHUT: {reason}</source><translation>喷杆已关闭: {reason}</translation></message>
<message><source>BOOM WHILE HELD</source><translation>按住即喷</translation></message>
<message><source>BRIGHTER</source><translation>调亮</translation></message>
<message><source>Back to back</source><translation>往复式</translation></message>
<message><source>Balance and hover performance are not checked.</source><translation>未检查重心和悬停性能。</translation></message>
<message><source>Balance is not checked.</source><translation>未检查重心。</translation></message>
<message><source>Base</source><translation>基地</translation></message>
<message><source>Base elevation</source><translation>基地海拔</translation></message>
<message><source>Base: {}</source><translation>基地：{}</translation></message>
<message><source>Basis</source><translation>依据</translation></message>
<message><source>Before flight</source><translation>飞行前</translation></message>
<message><source>Bench check</source><translation>台架检查</translation></message>
<message><source>Bench check stopped at: {question} Put that right, and run it again. The rig file is unchanged.</source><translation>台架检查停在：{question} 请处理后重做。设备文件未改动。</translation></message>
<message><source>Block</source><translation>地块</translation></message>
<message><source>Block edge</source><translation>地块边缘</translation></message>
<message><source>Blocks</source><translation>地块</translation></message>
<message><source>Blocks may be split</source><translation>允许拆分地块</translation></message>
<message><source>Blocks may share passes</source><translation>允许地块共用航段</translation></message>
<message><source>Blocks: {}, {}</source><translation>地块：{} 个，{}</translation></message>
<message><source>Blue is flying, yellow is loading, and red is within {} of another aircraft. One loads at a time.</source><translation>蓝色为飞行，黄色为装药，红色为与另一架飞机相距不足 {}。同一时间只为一架装药。</translation></message>
<message><source>Boom height</source><translation>喷杆高度</translation></message>
<message><source>Briefing: {}</source><translation>任务简报：{}</translation></message>
<message><source>Briefing…</source><translation>飞行简报…</translation></message>
<message><source>Buffer</source><translation>缓冲区</translation></message>
<message><source>By log</source><translation>按日志</translation></message>
<message><source>By the meter, spray ran on for {seconds:.1f} s.</source><translation>按流量计，喷洒持续了 {seconds:.1f} s。</translation></message>
<message><source>By the planned times, no two come within {} in the air. They share the base.</source><translation>按计划时间，各机在空中的间距都不小于 {}。各机共用基地。</translation></message>
<message><source>CANCEL</source><translation>取消</translation></message>
<message><source>CANNOT BE FLOWN AT THIS RATE: it needs {needed_l_min:.0f} L/min, and the {name} gives at most {most_l_min:g} L/min (max_flow_l_min in its profile). {cure}</source><translation>无法按此施药量飞行：需要 {needed_l_min:.0f} L/min，而 {name} 最多提供 {most_l_min:g} L/min（见其配置文件中的 max_flow_l_min）。{cure}</translation></message>
<message><source>CANNOT BE FLOWN AT THIS SPEED: in this wind some lines are flown at {kmh:.0f} km/h over the ground, and the boom stays shut outside {least:g} to {most:g} km/h. Change the speed.</source><translation>无法按此速度飞行：在此风中，部分喷线的地速为 {kmh:.0f} km/h，而地速在 {least:g} 至 {most:g} km/h 之外时喷杆保持关闭。请更改速度。</translation></message>
<message><source>CLEAN-UP RUN. FLY A RECONNAISSANCE: {names}</source><translation>补喷作业，请先空中观察：{names}</translation></message>
<message><source>CODE {}</source><translation>校验码 {}</translation></message>
<message><source>COMPLETE</source><translation>已完成</translation></message>
<message><source>CONFIRM&#10;LOAD</source><translation>确认&#10;装载</translation></message>
<message><source>CONTROL SILENT</source><translation>控制无响应</translation></message>
<message><source>CONTROL SILENT: turn spray switch off</source><translation>控制无响应: 请关闭喷洒开关</translation></message>
<message><source>COPY LOGS&#10;TO STICK</source><translation>复制日志&#10;到 U 盘</translation></message>
<message><source>Called out in flight: {}</source><translation>飞行中告警：{}</translation></message>
<message><source>Calm is not safe: rule out an inversion before spraying.</source><translation>静风并不安全：喷洒前请排除逆温。</translation></message>
<message><source>Cancel</source><translation>取消</translation></message>
<message><source>Certified applicator</source><translation>持证施药人员</translation></message>
<message><source>Check the map against a known point. Maps of China are often shifted by hundreds of metres.</source><translation>请用已知点核对地图。中国地图（GCJ-02）常有数百米偏移。</translation></message>
<message><source>Checking</source><translation>正在检查</translation></message>
<message><source>Choose the USB stick, or a folder</source><translation>选择 U 盘或文件夹</translation></message>
<message><source>Choose where the report's folder goes</source><translation>选择报告文件夹的位置</translation></message>
<message><source>Choosing bases</source><translation>选择基地</translation></message>
<message><source>Choosing parts</source><translation>正在分区</translation></message>
<message><source>Clearance</source><translation>安全间距</translation></message>
<message><source>Click each corner, and double-click the last. Backspace takes one back, and Esc gives up.</source><translation>依次单击各顶点，双击最后一个。Backspace 退回一点，Esc 放弃。</translation></message>
<message><source>Click to select. Drag a corner or an edge to reshape, right-click a corner to remove it.</source><translation>单击选择。拖动顶点或边可改变形状，右击顶点可将其删除。</translation></message>
<message><source>Click where it stands.</source><translation>单击其所在位置。</translation></message>
<message><source>Click where the aircraft loads. Shift-click adds another base to choose from.</source><translation>单击飞机加药的位置。按住 Shift 单击可添加备选基地。</translation></message>
<message><source>Code {}</source><translation>校验码 {}</translation></message>
<message><source>Contours every {} m</source><translation>等高距 {} m</translation></message>
<message><source>Copied to {} and read back.</source><translation>已复制到 {} 并回读校验。</translation></message>
<message><source>Cover it all</source><translation>完全覆盖</translation></message>
<message><source>Cover was not measured.</source><translation>未测算覆盖率。</translation></message>
<message><source>Covered</source><translation>已覆盖</translation></message>
<message><source>Covered is the ground under the swath, along the recorded track.</source><translation>“已覆盖”指沿记录航迹喷幅下方的地面。</translation></message>
<message><source>Covered is the ground under the swath, along the recorded track. Deposit was not measured, and drift is not estimated.</source><translation>已覆盖指沿记录航迹喷幅下方的地面。未测量沉积量，也未估算飘移。</translation></message>
<message><source>Crop code (EPPO)</source><translation>作物代码（EPPO）</translation></message>
<message><source>Crop or site</source><translation>作物或场所</translation></message>
<message><source>Customer</source><translation>客户</translation></message>
<message><source>Customer's address</source><translation>客户地址</translation></message>
<message><source>DAMAGED: copy it again</source><translation>已损坏：请重新复制</translation></message>
<message><source>DAY</source><translation>白天</translation></message>
<message><source>DAY OR NIGHT</source><translation>日间或夜间</translation></message>
<message><source>DECREASE</source><translation>减少</translation></message>
<message><source>DELETE</source><translation>删除</translation></message>
<message><source>DIMMER</source><translation>调暗</translation></message>
<message><source>DISARM</source><translation>解除</translation></message>
<message><source>DISARMED</source><translation>已解除待命</translation></message>
<message><source>DISARMED: {cause}</source><translation>已解除待命: {cause}</translation></message>
<message><source>DISARMED: {error}</source><translation>已解除待命: {error}</translation></message>
<message><source>DISTANCE</source><translation>距离</translation></message>
<message><source>Date</source><translation>日期</translation></message>
<message><source>Date of the pilot's knowledge and skill test</source><translation>飞行员知识和技能考试日期</translation></message>
<message><source>Days</source><translation>作业日</translation></message>
<message><source>Delete</source><translation>删除</translation></message>
<message><source>Density</source><translation>密度</translation></message>
<message><source>Deposit is an estimate. It agrees with a model and not with field trials, and knows no canopy, slope or inversion.</source><translation>沉积量为估算值。它与模型吻合，未经田间试验验证，也未考虑冠层、坡度和逆温。</translation></message>
<message><source>Deposit on protected ground, estimated</source><translation>保护区上的沉积量（估算）</translation></message>
<message><source>Deposit on protected ground, from this aircraft alone</source><translation>保护区沉积量（仅本机）</translation></message>
<message><source>Deviation, RMS</source><translation>偏航（均方根）</translation></message>
<message><source>Did the nozzles spray, and then stop cleanly?</source><translation>喷嘴喷了水，然后干净地停止了吗？</translation></message>
<message><source>Did the nozzles stay dry?</source><translation>喷嘴一直没有出水吗？</translation></message>
<message><source>Did the spray stop by itself, in that time?</source><translation>喷洒在这段时间内自行停止了吗？</translation></message>
<message><source>Diluent</source><translation>稀释剂</translation></message>
<message><source>Discard</source><translation>放弃</translation></message>
<message><source>Do not use it</source><translation>不使用</translation></message>
<message><source>Done before</source><translation>此前已喷</translation></message>
<message><source>Dose</source><translation>实际施药量</translation></message>
<message><source>Dose of mix</source><translation>实际施药液量</translation></message>
<message><source>Dose of product</source><translation>药剂用量</translation></message>
<message><source>Dose: {}, against an intended rate of {}. Outside the blocks: {} of the target.</source><translation>实际施药量：{}，设定施药量为 {}。喷到地块之外：相当于目标区的 {}。</translation></message>
<message><source>Downwind angle</source><translation>下风向角度</translation></message>
<message><source>Downwind buffer</source><translation>下风向缓冲区</translation></message>
<message><source>Downwind buffers hold while the wind is within {}° of blowing towards their ground, and all round while it is unknown.</source><translation>风向与吹向保护区的方向相差 {}° 以内时，下风向缓冲区生效；风未知时全方位生效。</translation></message>
<message><source>Drawing turns</source><translation>正在生成转弯</translation></message>
<message><source>Drift is estimated to have left {} of the rate on {}.</source><translation>估计飘移沉积为施药量的 {}，落在 {}。</translation></message>
<message><source>Drift is not estimated.</source><translation>未估算飘移。</translation></message>
<message><source>Drift is not estimated: {why}.</source><translation>未估算飘移：{why}。</translation></message>
<message><source>Driver's sheet</source><translation>司机单</translation></message>
<message><source>Drop the customer's boundary files here</source><translation>将客户的边界文件拖到此处</translation></message>
<message><source>Droplets</source><translation>雾滴</translation></message>
<message><source>Droplets "{text}": give Dv50 and span, as 300/1.2, or one of {classes}.</source><translation>雾滴“{text}”：请给出 Dv50 和分布跨度（如 300/1.2），或下列之一：{classes}。</translation></message>
<message><source>Dry beside protected ground</source><translation>保护区旁未喷</translation></message>
<message><source>EACH TIMED RUN</source><translation>每次计时喷水</translation></message>
<message><source>EMPTY WEIGHT</source><translation>空机重量</translation></message>
<message><source>END&#10;REPEAT</source><translation>结束&#10;重喷</translation></message>
<message><source>END&#10;SORTIE</source><translation>结束&#10;架次</translation></message>
<message><source>EPA registration number</source><translation>EPA 登记号</translation></message>
<message><source>Edge passes (--edge-passes) would cover about {pct:.0f} % more of the target, in {count} more pass(es), and dose {twice_ha:.2f} ha twice.</source><translation>补喷边线（--edge-passes）可多覆盖目标区约 {pct:.0f} %，需增加 {count} 个航段，并使 {twice_ha:.2f} 公顷重复施药。</translation></message>
<message><source>Edge passes along streams and shores</source><translation>沿溪流和岸线补喷边线</translation></message>
<message><source>Edge passes, and other swaths that cross, dose {ha:.2f} ha twice ({pct:.1f} % of the target).</source><translation>补喷边线及其他交叉的喷幅使 {ha:.2f} ha 重复受药（占目标区的 {pct:.1f} %）。</translation></message>
<message><source>Edit</source><translation>编辑</translation></message>
<message><source>Excess</source><translation>多余覆盖</translation></message>
<message><source>Expect {} from a pilot who strays {} RMS. Dry beside protected ground: {}. Missed: {}.</source><translation>预计实飞覆盖 {}（飞行员偏航均方根 {}）。保护区旁未喷：{}。漏喷：{}。</translation></message>
<message><source>Expected deposit</source><translation>预计沉积</translation></message>
<message><source>Expected when flown</source><translation>预计实飞覆盖</translation></message>
<message><source>Export…</source><translation>导出…</translation></message>
<message><source>Extra clearance</source><translation>额外安全间距</translation></message>
<message><source>FEWER&#10;ROWS</source><translation>收起</translation></message>
<message><source>FIND</source><translation>查找</translation></message>
<message><source>FIRST LED</source><translation>第一颗灯珠</translation></message>
<message><source>FIRST LINE</source><translation>首条航线</translation></message>
<message><source>FIX</source><translation>定位</translation></message>
<message><source>FLOW METER</source><translation>流量计</translation></message>
<message><source>FLOW WITH BOOM SHUT: turn spray switch off</source><translation>喷杆已关仍有流量: 请关闭喷洒开关</translation></message>
<message><source>FLY</source><translation>飞向</translation></message>
<message><source>FLY A RECONNAISSANCE: {names}</source><translation>请先空中观察：{names}</translation></message>
<message><source>FLY TO</source><translation>飞往</translation></message>
<message><source>FUEL</source><translation>燃油</translation></message>
<message><source>FUEL BELOW RESERVE</source><translation>燃油低于备份油量</translation></message>
<message><source>FULL SCREEN</source><translation>全屏</translation></message>
<message><source>Feet</source><translation>英尺</translation></message>
<message><source>Ferrying</source><translation>往返飞行</translation></message>
<message><source>File</source><translation>文件</translation></message>
<message><source>Finest droplets</source><translation>最细雾滴</translation></message>
<message><source>First base: {}</source><translation>首个基地：{}</translation></message>
<message><source>First heading</source><translation>起始航向</translation></message>
<message><source>First spray</source><translation>开始喷洒</translation></message>
<message><source>Fixes</source><translation>定位频率</translation></message>
<message><source>Fleet</source><translation>机队</translation></message>
<message><source>Flight time</source><translation>飞行时间</translation></message>
<message><source>Flow does not rise with the current. Check the metering valve, the pump and the output's units.</source><translation>流量不随电流增大。请检查计量阀、泵和输出单位。</translation></message>
<message><source>Flow needed</source><translation>所需流量</translation></message>
<message><source>Flown from {name}, the best of {count} bases.</source><translation>从 {name} 起飞，它是 {count} 个基地中最好的。</translation></message>
<message><source>Flown from {name}, which has the least ferrying of {count} bases.</source><translation>从 {name} 起降：在 {count} 个基地中转场飞行最少。</translation></message>
<message><source>Fly it by itself</source><translation>单独飞行</translation></message>
<message><source>For</source><translation>持续</translation></message>
<message><source>For drift, air that is not given is taken as {temperature_c:.0f} °C and {humidity_pct:.0f} % humidity.</source><translation>估算飘移时，未给出的空气条件按 {temperature_c:.0f} °C、湿度 {humidity_pct:.0f} % 计。</translation></message>
<message><source>From a file…</source><translation>从文件…</translation></message>
<message><source>From the middle of the boom. Behind it, or to the left, is negative.</source><translation>从喷杆中点量起。在其后方或左侧为负。</translation></message>
<message><source>From {name} it takes {duration}, {more:+.1%}.</source><translation>从 {name} 起飞需要 {duration}，{more:+.1%}。</translation></message>
<message><source>Fuel</source><translation>燃油</translation></message>
<message><source>Fuel includes a margin of {} % and a reserve of {} min. Weight is with the least fuel and a pilot of {}.</source><translation>燃油含 {} % 余量和 {} 分钟备份油。重量按最少燃油和 {} 的飞行员计算。</translation></message>
<message><source>Fuel uplift</source><translation>实际加油量</translation></message>
<message><source>Fuel, at least</source><translation>最少燃油</translation></message>
<message><source>Fuel, estimated</source><translation>燃油（估算）</translation></message>
<message><source>GNSS HEIGHT WAS {metres} m OFF on the ground</source><translation>在地面时卫星高度偏差 {metres} m</translation></message>
<message><source>GNSS height has not settled against the ground: wait at rest</source><translation>GNSS 高度尚未对地稳定：请静止等待</translation></message>
<message><source>GNSS height is {} off the ground's. It knows no trees or wires</source><translation>卫星高度与地面高程相差 {}。不包含树木和电线</translation></message>
<message><source>GNSS reads {} low. Until the receiver has run for 5 minutes, rising ground is called early</source><translation>GNSS 高度偏低 {}。接收机运行满 5 分钟之前，地形告警会提前</translation></message>
<message><source>GO TO&#10;BASE</source><translation>返航</translation></message>
<message><source>GO TO&#10;BREAK</source><translation>返回&#10;断点</translation></message>
<message><source>GUIDANCE</source><translation>导航</translation></message>
<message><source>Give a number from {least:g} to {most:g}.</source><translation>请输入 {least:g} 到 {most:g} 之间的数。</translation></message>
<message><source>Give the module's own address, as four numbers with dots between.</source><translation>请输入模块自己的地址：四个数，以点分隔。</translation></message>
<message><source>Go to…</source><translation>定位…</translation></message>
<message><source>Ground beside streams, ponds and other protected ground is left dry to keep spray off them.</source><translation>溪流、池塘等保护区旁的地面留空不喷，以免药液落入。</translation></message>
<message><source>Ground speed on the lines</source><translation>喷线上的地速</translation></message>
<message><source>HDOP too high</source><translation>HDOP 过高</translation></message>
<message><source>HUMIDITY</source><translation>湿度</translation></message>
<message><source>Hazard</source><translation>障碍物</translation></message>
<message><source>Hazards</source><translation>障碍物</translation></message>
<message><source>Heading</source><translation>航向</translation></message>
<message><source>High ground {}: cross it at {} above sea level, or higher.</source><translation>{}有高地：请以不低于海拔 {} 的高度飞越。</translation></message>
<message><source>Hover</source><translation>悬停</translation></message>
<message><source>Humidity</source><translation>湿度</translation></message>
<message><source>IN THE MENU</source><translation>加入菜单</translation></message>
<message><source>INCREASE</source><translation>增加</translation></message>
<message><source>IT WAS DRY</source><translation>未出药</translation></message>
<message><source>In all</source><translation>合计</translation></message>
<message><source>Inferred passes</source><translation>推断的航段</translation></message>
<message><source>Intended rate</source><translation>设定施药量</translation></message>
<message><source>Is there only WATER in the tank, with the pump running and people clear?</source><translation>药箱里只有清水、泵已运转、人员已远离了吗？</translation></message>
<message><source>It is for one aircraft, from one base, on flat ground.</source><translation>该方案按一架飞机、一个基地和平地计算。</translation></message>
<message><source>It should now show the line 4 m to the pilot's RIGHT.</source><translation>现在它应显示航线在飞行员右侧 4 m。</translation></message>
<message><source>It stopped on an error of ours ({name}: {error}).</source><translation>因程序内部错误而停止（{name}：{error}）。</translation></message>
<message><source>Job</source><translation>作业</translation></message>
<message><source>Keep spray inside</source><translation>不喷出边界</translation></message>
<message><source>Kept</source><translation>沿用</translation></message>
<message><source>Kind</source><translation>类型</translation></message>
<message><source>Known formats</source><translation>支持的格式</translation></message>
<message><source>LAY</source><translation>布线</translation></message>
<message><source>LEDS</source><translation>灯珠数</translation></message>
<message><source>LEFT</source><translation>左侧</translation></message>
<message><source>LIGHTBAR SCALE</source><translation>光靶量程</translation></message>
<message><source>LIGHTS SHOW</source><translation>光靶指示</translation></message>
<message><source>LINE</source><translation>航线</translation></message>
<message><source>LOAD IS&#10;AS SHEET</source><translation>装载&#10;同装载单</translation></message>
<message><source>LOAD IS&#10;UNCHANGED</source><translation>装载&#10;未变</translation></message>
<message><source>LOAD NOT CONFIRMED: watch your gauges</source><translation>装载未确认：请看仪表</translation></message>
<message><source>LOG NOT BEING WRITTEN: disk full or gone</source><translation>日志未写入: 磁盘已满或已移除</translation></message>
<message><source>Label</source><translation>标签</translation></message>
<message><source>Label: {}.</source><translation>标签：{}。</translation></message>
<message><source>Last landing</source><translation>最后降落</translation></message>
<message><source>Last spray</source><translation>结束喷洒</translation></message>
<message><source>Lat, lon</source><translation>纬度, 经度</translation></message>
<message><source>Latitude</source><translation>纬度</translation></message>
<message><source>Latitude, longitude</source><translation>纬度, 经度</translation></message>
<message><source>Laying lines</source><translation>正在布线</translation></message>
<message><source>Least covered</source><translation>覆盖率最低的地块</translation></message>
<message><source>Least humidity</source><translation>最低湿度</translation></message>
<message><source>Least temperature</source><translation>最低气温</translation></message>
<message><source>Least wind</source><translation>最小风速</translation></message>
<message><source>Leave at</source><translation>出发时间</translation></message>
<message><source>Leave it out</source><translation>不导入</translation></message>
<message><source>Leave when the last load of a place has taken off and the pilot has called the move, and never by the clock alone.</source><translation>须等本点最后一架次起飞、且飞行员通知转场后再出发，切勿只看时间。</translation></message>
<message><source>Left aboard</source><translation>机上剩余</translation></message>
<message><source>Left dry</source><translation>漏喷</translation></message>
<message><source>Lightbar</source><translation>光条</translation></message>
<message><source>Litres caught</source><translation>接到的升数</translation></message>
<message><source>Load</source><translation>载药量</translation></message>
<message><source>Load to a folder…</source><translation>装载到文件夹…</translation></message>
<message><source>Load to tablet</source><translation>装载到平板</translation></message>
<message><source>Loads</source><translation>装药次数</translation></message>
<message><source>Log</source><translation>日志</translation></message>
<message><source>Logs</source><translation>日志</translation></message>
<message><source>Longitude</source><translation>经度</translation></message>
<message><source>Look for a road there. To fly from one, Shift-click a base onto it, and let the truck move.</source><translation>请在这些位置附近找路。要从某处起降，按住 Shift 点击添加基地，并允许加药车转场。</translation></message>
<message><source>MANUAL</source><translation>手动</translation></message>
<message><source>MAP</source><translation>地图</translation></message>
<message><source>MARK REMOVED</source><translation>标记已删除</translation></message>
<message><source>MARK&#10;BREAK</source><translation>标记&#10;断点</translation></message>
<message><source>MARK&#10;NO-SPRAY</source><translation>标记&#10;禁喷点</translation></message>
<message><source>MARK&#10;OBSTACLE</source><translation>标记&#10;障碍物</translation></message>
<message><source>MARK A</source><translation>标记 A</translation></message>
<message><source>MARK B</source><translation>标记 B</translation></message>
<message><source>MARKED</source><translation>已标记</translation></message>
<message><source>MARKED WITHOUT A FIX: check its place on the map</source><translation>无定位时已标记：请在地图上核对位置</translation></message>
<message><source>MAST</source><translation>塔杆</translation></message>
<message><source>METRIC</source><translation>公制</translation></message>
<message><source>MISSION</source><translation>任务</translation></message>
<message><source>MISSIONS</source><translation>任务列表</translation></message>
<message><source>MODBUS UNIT</source><translation>MODBUS 站号</translation></message>
<message><source>MODEL</source><translation>机型</translation></message>
<message><source>MORE</source><translation>更多</translation></message>
<message><source>Make the report…</source><translation>生成报告…</translation></message>
<message><source>Marks</source><translation>标记</translation></message>
<message><source>Mast</source><translation>塔杆</translation></message>
<message><source>Mast clearance</source><translation>塔杆安全距离</translation></message>
<message><source>Masts</source><translation>塔杆</translation></message>
<message><source>Mean, of the rate</source><translation>平均（占施药量）</translation></message>
<message><source>Metres</source><translation>米</translation></message>
<message><source>Metric</source><translation>公制</translation></message>
<message><source>Missed</source><translation>漏喷</translation></message>
<message><source>Mission</source><translation>任务</translation></message>
<message><source>Mode</source><translation>模式</translation></message>
<message><source>More aircraft</source><translation>更多飞机</translation></message>
<message><source>More settings</source><translation>更多设置</translation></message>
<message><source>Most height</source><translation>最大高度</translation></message>
<message><source>Most humidity</source><translation>最高湿度</translation></message>
<message><source>Most temperature</source><translation>最高气温</translation></message>
<message><source>Most wind</source><translation>最大风速</translation></message>
<message><source>Most, to hover</source><translation>悬停允许的最大重量</translation></message>
<message><source>NEW&#10;LINES</source><translation>重新&#10;布线</translation></message>
<message><source>NEW LINES: {count}</source><translation>新航线：{count}</translation></message>
<message><source>NEXT</source><translation>下一条</translation></message>
<message><source>NEXT&#10;SORTIE</source><translation>下一&#10;架次</translation></message>
<message><source>NEXT BLOCK</source><translation>下一地块</translation></message>
<message><source>NEXT LINE</source><translation>下一条航线</translation></message>
<message><source>NIGHT</source><translation>夜间</translation></message>
<message><source>NO</source><translation>否</translation></message>
<message><source>NO FIX: the mark waits for one</source><translation>无定位：标记等待定位恢复</translation></message>
<message><source>NO REPEAT: it needs a pass that you have sprayed and left, in line or manual mode</source><translation>无法重喷：需为已喷且已飞离的航线，并处于航线或手动模式</translation></message>
<message><source>NO SOUND</source><translation>没有声音</translation></message>
<message><source>NO SOUND: warnings are on the screen only</source><translation>没有声音：警告只在屏幕上显示</translation></message>
<message><source>NO&#10;NUDGE</source><translation>清除&#10;微调</translation></message>
<message><source>NO FIX</source><translation>无定位</translation></message>
<message><source>NO FIX: {why}</source><translation>无定位: {why}</translation></message>
<message><source>NO FLOW: check switch, pump and tank</source><translation>无流量: 检查开关、药泵和药箱</translation></message>
<message><source>NO GUIDANCE</source><translation>无导航</translation></message>
<message><source>NO HEIGHT: dosing for the planned swath</source><translation>无高度数据: 按规划喷幅施药</translation></message>
<message><source>NO LINE YET</source><translation>尚无航线</translation></message>
<message><source>NO NEW LINES: nothing is left here that they fit</source><translation>未布新线：此处已无可布线的地面</translation></message>
<message><source>NO POSITION</source><translation>无位置</translation></message>
<message><source>NO SPRAY</source><translation>不要喷洒</translation></message>
<message><source>NO TERRAIN WARNING: {why}</source><translation>无地形告警：{why}</translation></message>
<message><source>NO WIND KNOWN: enter it</source><translation>风未知：请输入</translation></message>
<message><source>NO-FLY AREA AHEAD</source><translation>前方为禁飞区</translation></message>
<message><source>NO-SPRAY</source><translation>禁喷</translation></message>
<message><source>NONE</source><translation>无</translation></message>
<message><source>NONE: if the cable parts, spray runs on until you switch it off</source><translation>无：线缆断开后将持续喷洒，直到您关闭开关</translation></message>
<message><source>NOT MARKED: there was no fix. Mark it again</source><translation>未标记：当时无定位。请重新标记</translation></message>
<message><source>NUDGE</source><translation>微调</translation></message>
<message><source>Name</source><translation>名称</translation></message>
<message><source>Nearest</source><translation>最近距离</translation></message>
<message><source>New job</source><translation>新建作业</translation></message>
<message><source>New tablet</source><translation>新平板</translation></message>
<message><source>No NMEA was heard. Check the cable and power, and switch on NMEA 0183 output with checksums.</source><translation>没有收到 NMEA。请检查线缆和电源，并开启带校验和的 NMEA 0183 输出。</translation></message>
<message><source>No USB stick found</source><translation>未找到 U 盘</translation></message>
<message><source>No USB stick found. Plug one in, or give a folder.</source><translation>未找到 U 盘。请插入，或选择文件夹。</translation></message>
<message><source>No buffer that the model reaches keeps that under {pct:g} %. Use coarser drops, a lower boom or less wind.</source><translation>在模型范围内，没有任何缓冲区能使其低于 {pct:g} %。请用更粗的雾滴、更低的喷杆，或等风小时再喷。</translation></message>
<message><source>No fix. Give the antenna a clear sky, and wait.</source><translation>没有定位。请让天线对着开阔的天空，并等待。</translation></message>
<message><source>No free serial port was found. Plug it in, and try again.</source><translation>没有找到空闲的串口。请插好后再试。</translation></message>
<message><source>No heights for {names}. Slope is unknown there, and loads are for the highest ground known.</source><translation>{names} 没有高程。该处坡度未知，装载量按已知最高地面计算。</translation></message>
<message><source>No label is saved as "{name}". Type it in with `swathline label`. Saved: {known}.</source><translation>没有名为“{name}”的标签。请用 `swathline label` 录入。已保存的有：{known}。</translation></message>
<message><source>No landing was found that clearly pays for moving the truck.</source><translation>未找到明显值得加药车转场的其他基地。</translation></message>
<message><source>No log of aircraft {aircraft} is here. Its {ha:.1f} ha count as unknown, and are left out of the re-spray job.</source><translation>缺少飞机 {aircraft} 的记录。它的 {ha:.1f} ha 记为未知，且不列入补喷作业。</translation></message>
<message><source>No missions</source><translation>没有任务</translation></message>
<message><source>No overlap that was tried makes up for a pilot who strays {rms_m:g} m: expect {pct:.1f} % covered.</source><translation>所试的重叠量都无法弥补飞行员 {rms_m:g} 米的偏航：预计覆盖 {pct:.1f} %。</translation></message>
<message><source>No rig yet. Use SET-UP, or `swathline setup`, to make {own}.</source><translation>还没有设备文件。请用“安装设置”或 `swathline setup` 生成 {own}。</translation></message>
<message><source>No road is known. A move is taken as {} to pack, and {} times the straight line at {}.</source><translation>未使用道路数据。每次转场按收车 {}、路程为直线的 {} 倍、车速 {} 计算。</translation></message>
<message><source>No spray on: {}, nor within {}.</source><translation>禁喷：{}，及其周围 {} 以内。</translation></message>
<message><source>No spray on: {}.</source><translation>禁喷：{}。</translation></message>
<message><source>No swath is narrow enough. Lower the rate.</source><translation>再窄的喷幅也不够。请降低施药量。</translation></message>
<message><source>No swath is recorded on protected ground.</source><translation>记录中没有喷幅落在保护区内。</translation></message>
<message><source>No temperature was given, so {temperature_c:.0f} °C is assumed.</source><translation>未给出气温，按 {temperature_c:.0f} °C 计算。</translation></message>
<message><source>No terrain warning</source><translation>无地形告警</translation></message>
<message><source>No wind is given, so the downwind buffers hold all round.</source><translation>未给出风，下风向缓冲区按全方位执行。</translation></message>
<message><source>No-fly</source><translation>禁飞区</translation></message>
<message><source>No-fly buffer</source><translation>禁飞缓冲区</translation></message>
<message><source>No-fly ground</source><translation>禁飞区</translation></message>
<message><source>No-spray</source><translation>禁喷区</translation></message>
<message><source>No-spray buffer</source><translation>禁喷缓冲区</translation></message>
<message><source>No-spray line</source><translation>禁喷线</translation></message>
<message><source>None</source><translation>无</translation></message>
<message><source>North</source><translation>北</translation></message>
<message><source>Not found: {problem}.</source><translation>未找到：{problem}。</translation></message>
<message><source>Not from {name}: {why}</source><translation>不从 {name} 起飞：{why}</translation></message>
<message><source>Not now</source><translation>暂不</translation></message>
<message><source>Not saved</source><translation>未保存</translation></message>
<message><source>Notes</source><translation>说明</translation></message>
<message><source>Nothing answers on {ports}. Check its power and cable.</source><translation>{ports} 上没有应答。请检查电源和线缆。</translation></message>
<message><source>Nothing was saved.</source><translation>没有保存任何内容。</translation></message>
<message><source>Now press its key or switch.</source><translation>现在按下对应的键或开关。</translation></message>
<message><source>Nozzles</source><translation>喷嘴</translation></message>
<message><source>OBSTACLE</source><translation>障碍物</translation></message>
<message><source>OFF</source><translation>关</translation></message>
<message><source>OFFSET</source><translation>偏移</translation></message>
<message><source>OFFSET, AUTO</source><translation>偏移（自动）</translation></message>
<message><source>OK</source><translation>确定</translation></message>
<message><source>ON</source><translation>开</translation></message>
<message><source>ON LINE</source><translation>在航线上</translation></message>
<message><source>OUTSIDE LIGHTBAR</source><translation>机外光条</translation></message>
<message><source>OUTSIDE THE LABEL of {name}: {breach}.</source><translation>超出 {name} 的标签限制：{breach}。</translation></message>
<message><source>OUTSIDE THE LABEL: {breach}</source><translation>超出标签限制：{breach}</translation></message>
<message><source>OVER GROSS WEIGHT by {kg} kg</source><translation>超出最大起飞重量 {kg} kg</translation></message>
<message><source>OVER GROUND</source><translation>离地</translation></message>
<message><source>Of it, on the target</source><translation>其中落在目标区内</translation></message>
<message><source>Of the dry ground, waiting for another wind</source><translation>未喷区域中等待其他风向的</translation></message>
<message><source>Offline map…</source><translation>离线地图…</translation></message>
<message><source>Only the hazards below are known. Survey the site before spraying. The cockpit must show code {}.</source><translation>仅知道下列障碍物。喷洒前请踏勘现场。驾驶舱必须显示代码 {}。</translation></message>
<message><source>Open flight logs…</source><translation>打开飞行日志…</translation></message>
<message><source>Open the gaps as a job</source><translation>将漏喷区作为作业打开</translation></message>
<message><source>Open…</source><translation>打开…</translation></message>
<message><source>Operator</source><translation>运营人</translation></message>
<message><source>Operator and pilot</source><translation>运营人和飞行员</translation></message>
<message><source>Operator's address</source><translation>运营人地址</translation></message>
<message><source>Ordering</source><translation>正在排序</translation></message>
<message><source>Other aircraft's ground</source><translation>其他飞机的地块</translation></message>
<message><source>Outside the blocks</source><translation>喷到地块之外</translation></message>
<message><source>Overlap</source><translation>重叠</translation></message>
<message><source>Own fields</source><translation>自定义项</translation></message>
<message><source>PASS</source><translation>航段</translation></message>
<message><source>PASS UNFINISHED: fly it again, or take the next</source><translation>航段未完成: 请重飞，或转到下一条</translation></message>
<message><source>PASSES</source><translation>航段</translation></message>
<message><source>PASSES SKIPPED: {count}</source><translation>已跳过的航段: {count}</translation></message>
<message><source>PASSES WITH DRY GROUND: {count}</source><translation>有漏喷的航线：{count}</translation></message>
<message><source>PAUSE</source><translation>暂停</translation></message>
<message><source>PILOT</source><translation>飞行员</translation></message>
<message><source>PLAY</source><translation>播放</translation></message>
<message><source>POOR FIX: {why}</source><translation>定位质量差: {why}</translation></message>
<message><source>PORT</source><translation>端口</translation></message>
<message><source>POSITION JUMPED {metres} m: check it against the ground</source><translation>位置跳变 {metres} 米：请对照地面核实</translation></message>
<message><source>PRACTICE</source><translation>练习</translation></message>
<message><source>PREFLIGHT</source><translation>飞行前检查</translation></message>
<message><source>PREV</source><translation>上一条</translation></message>
<message><source>PRODUCT</source><translation>药液</translation></message>
<message><source>PROTOCOL</source><translation>协议</translation></message>
<message><source>PUT&#10;AWAY</source><translation>归档</translation></message>
<message><source>Part</source><translation>分区</translation></message>
<message><source>Pass {}, at {}</source><translation>航线 {}，速度 {}</translation></message>
<message><source>Pass {}, the steepest.</source><translation>航线 {}，最陡的一条。</translation></message>
<message><source>Passed and saved</source><translation>已通过并保存</translation></message>
<message><source>Passes</source><translation>航段</translation></message>
<message><source>Passes and turns that may call it out</source><translation>可能告警的航线和转弯数</translation></message>
<message><source>Passes are inferred</source><translation>航段为推测结果</translation></message>
<message><source>Pattern</source><translation>飞行方式</translation></message>
<message><source>Pilot</source><translation>飞行员</translation></message>
<message><source>Pilot's address</source><translation>飞行员地址</translation></message>
<message><source>Pilot's certificate</source><translation>飞行员执照号</translation></message>
<message><source>Place (latitude, longitude)</source><translation>地点（纬度，经度）</translation></message>
<message><source>Plan</source><translation>规划</translation></message>
<message><source>Plug in the crew's USB stick.</source><translation>请插入地勤的 U 盘。</translation></message>
<message><source>Plug it in and switch it on. Then tap FIND.</source><translation>插好并通电，然后点“查找”。</translation></message>
<message><source>Plug it in, and tap PORT until it lights.</source><translation>插好后点“端口”，直到它亮起。</translation></message>
<message><source>Port</source><translation>端口</translation></message>
<message><source>Problem</source><translation>问题</translation></message>
<message><source>Product</source><translation>药液</translation></message>
<message><source>Product in the tank</source><translation>药箱装药量</translation></message>
<message><source>Product name</source><translation>药剂名称</translation></message>
<message><source>Product to spray</source><translation>计划喷洒药液</translation></message>
<message><source>Protected ground</source><translation>保护区</translation></message>
<message><source>Purpose or pest</source><translation>目的或防治对象</translation></message>
<message><source>QUIT</source><translation>退出</translation></message>
<message><source>Quality</source><translation>质量</translation></message>
<message><source>Quantity of product in the mix</source><translation>药液中的药剂总量</translation></message>
<message><source>Question</source><translation>问题</translation></message>
<message><source>Quit</source><translation>退出</translation></message>
<message><source>RATE</source><translation>施药量</translation></message>
<message><source>RECEIVER</source><translation>接收机</translation></message>
<message><source>RECEIVER UNDER 5 Hz: no automatic boom</source><translation>接收机低于 5 Hz: 无法自动喷洒</translation></message>
<message><source>REMOVE MARK</source><translation>删除标记</translation></message>
<message><source>REOPENED: you said that this pass was dry</source><translation>已重新开放：你已确认此航线未出药</translation></message>
<message><source>REPEAT</source><translation>重喷</translation></message>
<message><source>REPEAT ENDED</source><translation>重喷已结束</translation></message>
<message><source>REPEAT: this pass gets a second dose</source><translation>重喷：此航线将喷第二遍</translation></message>
<message><source>REPLAY</source><translation>回放</translation></message>
<message><source>RESUME</source><translation>继续</translation></message>
<message><source>RETURN TO BASE: fuel</source><translation>立即返航: 燃油不足</translation></message>
<message><source>RIGHT</source><translation>右侧</translation></message>
<message><source>RISING GROUND</source><translation>地形升高</translation></message>
<message><source>RISING GROUND {seconds} s</source><translation>前方地形升高 {seconds} s</translation></message>
<message><source>Racetrack</source><translation>跑道式</translation></message>
<message><source>Rate</source><translation>施药量</translation></message>
<message><source>Rate zone</source><translation>处方区</translation></message>
<message><source>Rate zones</source><translation>变量区</translation></message>
<message><source>Reading heights</source><translation>正在读取高程</translation></message>
<message><source>Ready by</source><translation>就绪时间</translation></message>
<message><source>Ready to catch all the water of a {seconds:g} s run?</source><translation>准备好接住 {seconds:g} s 内喷出的全部水了吗？</translation></message>
<message><source>Ready to film the nozzles, with the relay's light or click in the shot?</source><translation>准备好拍摄喷嘴，并把继电器的指示灯或响声一起录下了吗？</translation></message>
<message><source>Receiver</source><translation>接收机</translation></message>
<message><source>Redo</source><translation>重做</translation></message>
<message><source>Reloads</source><translation>装药</translation></message>
<message><source>Remove the last</source><translation>移除最后一架</translation></message>
<message><source>Restore</source><translation>恢复</translation></message>
<message><source>Review {} of {}</source><translation>核对 {}/{}</translation></message>
<message><source>Rising ground</source><translation>地形升高</translation></message>
<message><source>Rising ground in a turn or on the way</source><translation>转弯或途中的高地</translation></message>
<message><source>Route</source><translation>航线</translation></message>
<message><source>Running</source><translation>进行中</translation></message>
<message><source>SET-UP</source><translation>安装设置</translation></message>
<message><source>SETTINGS</source><translation>设置</translation></message>
<message><source>SHUT</source><translation>关闭</translation></message>
<message><source>SIMULATED</source><translation>模拟</translation></message>
<message><source>SLOW</source><translation>过慢</translation></message>
<message><source>SORTIE</source><translation>架次</translation></message>
<message><source>SORTIE SUMMARY</source><translation>架次总结</translation></message>
<message><source>SOUND</source><translation>声音</translation></message>
<message><source>SPEED</source><translation>速度</translation></message>
<message><source>SPRAY TWICE</source><translation>喷第二遍</translation></message>
<message><source>SPRAY&#10;AGAIN</source><translation>再次&#10;施药</translation></message>
<message><source>SPRAY GEAR</source><translation>喷洒设备</translation></message>
<message><source>SPRAY NOW</source><translation>立即喷洒</translation></message>
<message><source>SPRAY SWITCH IS OFF</source><translation>喷洒开关未打开</translation></message>
<message><source>SPRAYING</source><translation>喷洒中</translation></message>
<message><source>SPRAYING OUTSIDE THE TARGET</source><translation>正在目标区外喷洒</translation></message>
<message><source>SPRAYING TOO HIGH</source><translation>喷洒高度过高</translation></message>
<message><source>START</source><translation>开始</translation></message>
<message><source>START AT LOG-IN</source><translation>登录时启动</translation></message>
<message><source>STOP</source><translation>停止</translation></message>
<message><source>SWATH</source><translation>喷幅</translation></message>
<message><source>SWITCHES</source><translation>开关</translation></message>
<message><source>Save</source><translation>保存</translation></message>
<message><source>Save as…</source><translation>另存为…</translation></message>
<message><source>Save the changes to {}?</source><translation>保存对 {} 的修改吗？</translation></message>
<message><source>Saved over the paper</source><translation>比论文方法节省</translation></message>
<message><source>Saved {}</source><translation>已保存 {}</translation></message>
<message><source>Scheduling</source><translation>编排时间</translation></message>
<message><source>Seconds from relay off to no spray</source><translation>从继电器断开到停水的秒数</translation></message>
<message><source>Seconds from relay on to spray</source><translation>从继电器接通到出水的秒数</translation></message>
<message><source>Select</source><translation>选择</translation></message>
<message><source>Sentences are rejected: {why}. Set the receiver to standard NMEA 0183, with checksums.</source><translation>语句被拒收：{why}。请把接收机设为带校验和的标准 NMEA 0183。</translation></message>
<message><source>Sentences arrive damaged: {why}. Check the cable, its shield and the baud rate.</source><translation>收到的语句已损坏：{why}。请检查线缆、屏蔽和波特率。</translation></message>
<message><source>Set 115200 baud, and switch off GSV and GSA: a full line delays fixes.</source><translation>请设为 115200 波特，并关闭 GSV 和 GSA：线路占满会延迟定位。</translation></message>
<message><source>Set the base first: press Base, then click the map.</source><translation>请先设置基地：按“基地”，再单击地图。</translation></message>
<message><source>Set the output to 10 Hz. At this rate, two lost fixes shut the boom.</source><translation>请把输出设为 10 Hz。按当前频率，连丢两个定位就会关闭喷杆。</translation></message>
<message><source>Set the output to 10 Hz. At {rate_hz} Hz there is guidance, but no automatic boom.</source><translation>请把输出设为 10 Hz。{rate_hz} Hz 时有引导，但没有自动喷杆。</translation></message>
<message><source>Sharing out</source><translation>分配地块</translation></message>
<message><source>Simulated flight</source><translation>模拟飞行</translation></message>
<message><source>Slowest pass</source><translation>最慢航线</translation></message>
<message><source>Sortie {} of {}</source><translation>第 {} 架次，共 {} 架次</translation></message>
<message><source>Sortie {} of {}: load sheet</source><translation>第 {} 架次（共 {}）：装载单</translation></message>
<message><source>Sorties</source><translation>架次</translation></message>
<message><source>Sound</source><translation>声音</translation></message>
<message><source>Speed</source><translation>速度</translation></message>
<message><source>Spray in a downwind buffer</source><translation>下风向缓冲区内的喷洒</translation></message>
<message><source>Spray in a downwind buffer: {}</source><translation>下风向缓冲区内有喷洒：{}</translation></message>
<message><source>Spray lines</source><translation>喷洒线</translation></message>
<message><source>Spray may have been in a downwind buffer: {}</source><translation>下风向缓冲区内可能有喷洒：{}</translation></message>
<message><source>Spray may have reached protected ground: {}</source><translation>药液可能落入保护区：{}</translation></message>
<message><source>Spray mix applied</source><translation>药液用量</translation></message>
<message><source>Spray on protected ground</source><translation>落入保护区的药液</translation></message>
<message><source>Spray on protected ground: {}</source><translation>保护区被喷洒：{}</translation></message>
<message><source>Sprayed</source><translation>已喷洒</translation></message>
<message><source>Sprayed with no heights</source><translation>无高程的喷洒长度</translation></message>
<message><source>Spraying</source><translation>喷洒</translation></message>
<message><source>Starting</source><translation>正在启动</translation></message>
<message><source>Stopped</source><translation>已停止</translation></message>
<message><source>Suggest landings</source><translation>建议基地</translation></message>
<message><source>Suggested landings</source><translation>建议的基地</translation></message>
<message><source>Surface area</source><translation>地表面积</translation></message>
<message><source>Swap latitude and longitude</source><translation>交换纬度和经度</translation></message>
<message><source>Swath</source><translation>喷幅</translation></message>
<message><source>Swathline failed ({error}). The job is unchanged.</source><translation>Swathline 出错（{error}）。作业未改动。</translation></message>
<message><source>Swaths cross on {names}, so the flow there is up to {pct:.1f} % lower, to hold the dose at the rate.</source><translation>{names} 上的喷幅相互交叉，因此该处流量最多降低 {pct:.1f} %，使实际施药量保持为设定值。</translation></message>
<message><source>Switch at the edge</source><translation>在边界处开关</translation></message>
<message><source>Switch on GGA: without it, HDOP and correction age are unknown.</source><translation>请开启 GGA：否则 HDOP 和差分龄期未知。</translation></message>
<message><source>Switch on RMC or VTG at the full rate: speed from positions is late and noisy.</source><translation>请以全速率开启 RMC 或 VTG：由位置推算的速度滞后且不稳。</translation></message>
<message><source>Switch on RMC or ZDA, so that logs carry the date.</source><translation>请开启 RMC 或 ZDA，使日志带有日期。</translation></message>
<message><source>Switch on SBAS or other corrections: an uncorrected position can be metres off.</source><translation>请开启 SBAS 或其他差分改正：未改正的位置可能偏差数米。</translation></message>
<message><source>Switches</source><translation>开关</translation></message>
<message><source>T</source><translation>真</translation></message>
<message><source>TANK EMPTY, by the count</source><translation>按计量药箱已空</translation></message>
<message><source>TANK FILLED&#10;TO SHEET</source><translation>已按装载单&#10;加药</translation></message>
<message><source>TANK LOW</source><translation>药液不足</translation></message>
<message><source>TEMPERATURE</source><translation>气温</translation></message>
<message><source>THAT PASS IS DONE: if it was dry, press REPEAT</source><translation>该航线已完成：如未出药，请按“重喷”</translation></message>
<message><source>THAT RUN IS NO LONGER DONE</source><translation>该趟不再计为已完成</translation></message>
<message><source>THAT RUN IS NO LONGER DONE, from your break mark on</source><translation>该趟自断点标记起不再计为已完成</translation></message>
<message><source>THAT RUN WAS METERED OR REPEATED: use SPRAY TWICE</source><translation>该趟有流量计读数或已重喷：请用“喷第二遍”</translation></message>
<message><source>THE AIRCRAFT</source><translation>飞机所在侧</translation></message>
<message><source>THE LINE</source><translation>航线所在侧</translation></message>
<message><source>THE TRUCK MOVES: land at {name}</source><translation>加药车转场：在 {name} 降落</translation></message>
<message><source>THEME</source><translation>主题</translation></message>
<message><source>TO&#10;START</source><translation>回到&#10;开头</translation></message>
<message><source>TOO FAST FOR THE NOZZLES</source><translation>速度过快，超出喷头范围</translation></message>
<message><source>TOO HEAVY</source><translation>过重</translation></message>
<message><source>TOO SLOW FOR THE NOZZLES</source><translation>速度过慢，超出喷头范围</translation></message>
<message><source>TYPE</source><translation>类型</translation></message>
<message><source>TYPE IT</source><translation>输入</translation></message>
<message><source>Take-off</source><translation>起飞</translation></message>
<message><source>Take-off weight</source><translation>起飞重量</translation></message>
<message><source>Tap ADDRESS, and give the module's.</source><translation>点“地址”，输入模块的地址。</translation></message>
<message><source>Tap SET-UP, or PRACTICE for a simulated flight.</source><translation>请点“安装设置”，或点“练习”进行模拟飞行。</translation></message>
<message><source>Tap USE to fly with guidance only.</source><translation>点“采用”则只使用引导。</translation></message>
<message><source>Tap USE to start from this model's typical values.</source><translation>点“采用”则从此机型的典型值开始。</translation></message>
<message><source>Tap an action. Then press the key or switch that is to work it.</source><translation>先点一个操作，再按下要用来触发它的键或开关。</translation></message>
<message><source>Tap the mission to put away</source><translation>点选要归档的任务</translation></message>
<message><source>Tap the mission to spray again from the start</source><translation>点选要从头再喷的任务</translation></message>
<message><source>Target</source><translation>目标区</translation></message>
<message><source>Temperature</source><translation>气温</translation></message>
<message><source>Terrain</source><translation>地形</translation></message>
<message><source>Terrain is not considered.</source><translation>未考虑地形。</translation></message>
<message><source>Test</source><translation>测试</translation></message>
<message><source>That is far from the job. Latitude comes first; south and west are negative.</source><translation>该点离作业区太远。纬度在前；南纬和西经为负。</translation></message>
<message><source>That is right</source><translation>正确</translation></message>
<message><source>The base is at {found_m:.0f} m by the elevation files, and {given_m:.0f} m as given. Check their unit.</source><translation>按高程文件，基地海拔为 {found_m:.0f} m，而给定值为 {given_m:.0f} m。请检查高程单位。</translation></message>
<message><source>The base {name} lies in {area}, which is protected ground. If that is water, or no place to load, move the base.</source><translation>基地 {name} 位于保护区 {area} 之内。如果那里是水面或不宜装药，请移动基地。</translation></message>
<message><source>The base {name} lies in {block} or under its swaths, so THE LOADING SITE IS SPRAYED. Move the base, or draw a no-spray area round it.</source><translation>基地 {name} 位于 {block} 之内或其喷幅之下，装药点会被喷到。请移动基地，或在其周围画一个禁喷区。</translation></message>
<message><source>The blocks of a re-spray are its gaps. Much of the {ha:.2f} ha outside them was sprayed before, and gets a second dose.</source><translation>补喷作业的地块就是漏喷处。其外的 {ha:.2f} ha 大多已喷过，将再次受药。</translation></message>
<message><source>The boom may open. STOP shuts it.</source><translation>喷杆可能开启。点“停止”即关闭。</translation></message>
<message><source>The boom will open. Fill the tank with water, run the pump, and keep people clear.</source><translation>喷杆将会开启。请在药箱中加清水，开泵，并让人员远离。</translation></message>
<message><source>The boom would stay shut: {weakness}. Check the antenna's view of the sky, and the corrections.</source><translation>喷杆将保持关闭：{weakness}。请检查天线的对空视野和差分改正。</translation></message>
<message><source>The cockpit counted as done {ha:.2f} ha that were sprayed in {log}, which is not here. They count as unknown, and are left out of the re-spray job. Debrief the logs together.</source><translation>驾驶舱把 {log} 中已喷的 {ha:.2f} ha 计为已完成，但该日志不在此处。这些地面计为未知，且不列入补喷作业。请把这些日志一起复盘。</translation></message>
<message><source>The dose is the mix that fell on the target, over the area covered. The rest of the mix fell outside it.</source><translation>实际施药量为落在目标区内的药液除以已覆盖面积。其余药液落在目标区之外。</translation></message>
<message><source>The dose is uneven across these lanes: a CV of {cv_pct:.0f} %, against at most {most_pct:.0f} %. Narrow the swath.</source><translation>此喷幅间距下施药不均：变异系数 {cv_pct:.0f} %，上限为 {most_pct:.0f} %。请缩小喷幅。</translation></message>
<message><source>The dose is {} over the intended rate.</source><translation>实际施药量比设定施药量高 {}。</translation></message>
<message><source>The dose is {} under the intended rate.</source><translation>实际施药量比设定施药量低 {}。</translation></message>
<message><source>The flight record is incomplete or unconfirmed in places. The operator has the details.</source><translation>飞行记录部分缺失或未经确认，详情请询问运营人。</translation></message>
<message><source>The folder's record.toml was for another job, {job}. It is kept in {folder}, and is not used here.</source><translation>该文件夹中的 record.toml 属于另一项作业（{job}）。它已保存在 {folder}，此处不使用。</translation></message>
<message><source>The ground rises by up to {} in the turn before pass {}.</source><translation>地面最多升高 {}，位于以下航线之前的转弯处：{}。</translation></message>
<message><source>The ground under the whole sortie, and the lowest that it can be flown.</source><translation>整个架次下方的地面，以及可飞的最低高度。</translation></message>
<message><source>The heights are {cell_m:.0f} m apart. That hides slopes, so more is too steep than is shown.</source><translation>高程点间距为 {cell_m:.0f} m，会掩盖坡度，实际过陡的部分比显示的多。</translation></message>
<message><source>The heights show no trees or wires, and no clearance is assured.</source><translation>高程不含树木和电线，不保证任何净空。</translation></message>
<message><source>The hover limits are typical, and not from this aircraft's handbook. Check each load against it.</source><translation>悬停限制是典型值，并非来自本机手册。请对照手册核对每次装载。</translation></message>
<message><source>The job has changed. Plan it again.</source><translation>作业已改动，请重新规划。</translation></message>
<message><source>The job marks no wire, mast or no-fly ground.</source><translation>作业中未标注电线、塔杆或禁飞区。</translation></message>
<message><source>The logs cannot show whether spray reached protected ground.</source><translation>日志无法表明药液是否落入保护区。</translation></message>
<message><source>The logs cannot show whether the downwind buffers were kept.</source><translation>日志无法表明是否遵守了下风向缓冲区。</translation></message>
<message><source>The logs hold {count} jobs or applications. The map shows {shown}; the report has each by itself.</source><translation>日志包含 {count} 个作业或施药批次。地图显示 {shown}；报告中各自单列。</translation></message>
<message><source>The meter counted nothing with the boom open. Check the tank and the pump.</source><translation>喷杆开启时流量计没有计数。请检查药箱和泵。</translation></message>
<message><source>The meter's pulses outrun the module's counter, which stops at {hz:g} Hz. Fit a meter with fewer pulses.</source><translation>流量计脉冲超出模块计数器的上限 {hz:g} Hz。请换用脉冲数更少的流量计。</translation></message>
<message><source>The paper's method plans one aircraft from one base. Use --method fastest for a truck that moves, or a fleet.</source><translation>论文方法只规划一架飞机、一个基地。加药车转场或多机作业请用 --method fastest。</translation></message>
<message><source>The path comes within</source><translation>航线最近距离</translation></message>
<message><source>The plan covers {} of the target.</source><translation>本计划覆盖目标区的 {}。</translation></message>
<message><source>The spray switch does not read as it is set. Check valve.switch_port, valve.switch_line and the wiring.</source><translation>喷洒开关的读数与实际不符。请检查 valve.switch_port、valve.switch_line 和接线。</translation></message>
<message><source>The spray switch is off, yet it reads as on or the meter counts flow. Wire it in series with the shut-off.</source><translation>喷洒开关已关，却读到开启或流量计仍在计数。请把它与切断阀串联。</translation></message>
<message><source>The spray switch is on, but reads as off. Check valve.switch_coil and its wiring.</source><translation>喷洒开关已开，却读到关闭。请检查 valve.switch_coil 及其接线。</translation></message>
<message><source>The spray switch is sensed.</source><translation>已能检测到喷洒开关。</translation></message>
<message><source>The tablet will now go silent with the boom open. Ready to see it stop within {seconds:.1f} s?</source><translation>平板即将在喷杆开启时停止通信。准备好观察它在 {seconds:.1f} s 内停止了吗？</translation></message>
<message><source>The truck may move between bases</source><translation>允许加药车在基地间转场</translation></message>
<message><source>The truck moves: land at {}. If it is not there yet, wait on the ground, and shut down after {} min.</source><translation>加药车转场：在 {} 降落。若车未到，请在地面等待，超过 {} 分钟请关车。</translation></message>
<message><source>The truck moves: {names}. No single base reaches all the ground.</source><translation>加药车转场：{names}。任何单一基地都无法覆盖全部地块。</translation></message>
<message><source>The truck moves: {names}. That saves {minutes:.0f} min over the best single base.</source><translation>加药车转场：{names}。比最佳单一基地节省 {minutes:.0f} 分钟。</translation></message>
<message><source>The truck stays: no move pays for its packing and its drive.</source><translation>加药车不转场：节省的时间抵不上收车和行车的时间。</translation></message>
<message><source>The truck stays: the job has only one base.</source><translation>加药车不转场：作业只有一个基地。</translation></message>
<message><source>The uplift is for all the jobs together, so each job's own fuel is estimated.</source><translation>加油量是所有作业的总和，因此各作业的燃油为估算值。</translation></message>
<message><source>The valve answers, and its safe values read back.</source><translation>阀门有应答，安全值已回读确认。</translation></message>
<message><source>The valve answers.</source><translation>阀门有应答。</translation></message>
<message><source>The valve does not work: {fault}. Check its power, cable, port, baud rate and unit.</source><translation>阀门不工作：{fault}。请检查电源、线缆、端口、波特率和站号。</translation></message>
<message><source>The valve failed during the check: {fault}. See the bench checklist in docs/hardware.md.</source><translation>检查过程中阀门出现故障：{fault}。请参阅 docs/hardware.md 的台架检查单。</translation></message>
<message><source>The watchdog did not shut the boom. Do not fly this rig: check the device profile against its manual.</source><translation>看门狗没有关闭喷杆。不要使用此设备飞行：请对照手册检查设备配置。</translation></message>
<message><source>The work stopped before it was done. Try again, with other programs closed.</source><translation>工作未完成就中止了。请关闭其他程序后重试。</translation></message>
<message><source>There are {count} USB sticks. Give one of: {choices}.</source><translation>有 {count} 个 U 盘。请选择其一：{choices}。</translation></message>
<message><source>These are the {} least covered of {} blocks.</source><translation>以上是覆盖率最低的 {} 个地块（共 {} 个）。</translation></message>
<message><source>These are typical. Put in those of the weighing record.</source><translation>这些是典型值。请填入称重记录上的数值。</translation></message>
<message><source>This is a plan, not collision avoidance. Real times will differ: keep a lookout, and call each take-off and return.</source><translation>这只是计划，不是防撞措施。实际时间会有出入：请保持观察，每次起飞和返场都要通报。</translation></message>
<message><source>This is a re-spray alone, whose blocks are the gaps. Much of what it sprayed outside them had been sprayed before. For the whole job's dose, debrief it together with the first flight.</source><translation>这只是一次补喷，其地块就是漏喷处。喷到这些地块之外的地面大多此前已喷过。要得到整项作业的实际施药量，请与首次飞行一起复盘。</translation></message>
<message><source>This is of this aircraft's spray alone. The notes give what the whole fleet leaves on protected ground.</source><translation>此图只含本机的喷洒。整个机队在保护区上的沉积量见备注。</translation></message>
<message><source>This rig gives guidance only, and senses no switch. There is nothing to measure.</source><translation>此设备只提供引导，也不检测开关，没有可测量的项目。</translation></message>
<message><source>Time, with reloads</source><translation>总时间（含加药）</translation></message>
<message><source>Timeline</source><translation>时间线</translation></message>
<message><source>Times are hours and minutes from the first take-off, with no breaks. The fuel allows each sortie its margin.</source><translation>时间为首次起飞后的时:分，不含休息。燃油已含每架次的余量。</translation></message>
<message><source>Times within {}</source><translation>相距不足 {} 的次数</translation></message>
<message><source>To change</source><translation>需要调整</translation></message>
<message><source>To draw a job instead, drop an MBTiles map, or choose View &gt; Go to.</source><translation>如需手绘作业，请拖入 MBTiles 地图，或选择“视图 &gt; 定位”。</translation></message>
<message><source>Too few corners would be left. To remove it all, press Delete.</source><translation>剩余顶点太少。如需整体删除，请按 Delete。</translation></message>
<message><source>Too little was counted or caught to measure the meter. Check its wiring, or make the run longer.</source><translation>计数或接到的水太少，无法标定流量计。请检查接线，或延长喷水时间。</translation></message>
<message><source>Too steep</source><translation>过陡</translation></message>
<message><source>Too steep in places, so fly higher there: pass {}.</source><translation>局部过陡，请在该处飞高一些：航线 {}。</translation></message>
<message><source>Too steep to follow</source><translation>过陡而无法贴地</translation></message>
<message><source>Tree height</source><translation>树高</translation></message>
<message><source>Truck</source><translation>加药车</translation></message>
<message><source>Truck packing</source><translation>收车时间</translation></message>
<message><source>Truck speed</source><translation>加药车车速</translation></message>
<message><source>Truck: product, fuel and when it leaves</source><translation>加药车：药液、燃油和出发时间</translation></message>
<message><source>Try again</source><translation>重试</translation></message>
<message><source>Turn the pilot's spray switch OFF. Is it off?</source><translation>请关闭飞行员的喷洒开关。关了吗？</translation></message>
<message><source>Turn the spray switch ON. Is it on?</source><translation>请打开喷洒开关。开了吗？</translation></message>
<message><source>Turns</source><translation>转弯</translation></message>
<message><source>Turns over rising ground</source><translation>转向高地的转弯</translation></message>
<message><source>Two aircraft come within {near_m:.0f} m in the air {count} time(s), {at_base} of them by a base: see the briefing. This is a plan, not collision avoidance.</source><translation>两机空中相距不足 {near_m:.0f} m 共 {count} 次，其中 {at_base} 次在基地附近，详见简报。这只是计划，不是防撞措施。</translation></message>
<message><source>Two aircraft near each other</source><translation>两机接近</translation></message>
<message><source>Two aircraft's swaths overlap on {m2:.0f} m², where lines meet at an angle or lanes overlap by choice.</source><translation>在航线斜交处或设定的重叠带上，两机喷幅重叠 {m2:.0f} m²。</translation></message>
<message><source>Type in…</source><translation>录入…</translation></message>
<message><source>UNBIND</source><translation>解除绑定</translation></message>
<message><source>UNITS</source><translation>单位</translation></message>
<message><source>UNMARK</source><translation>取消标记</translation></message>
<message><source>UNTREATED BELOW: {reason}</source><translation>下方未喷：{reason}</translation></message>
<message><source>US</source><translation>美制</translation></message>
<message><source>USB stick</source><translation>U 盘</translation></message>
<message><source>USE</source><translation>采用</translation></message>
<message><source>Uncertified applicators supervised</source><translation>受监督的无证施药人员</translation></message>
<message><source>Under a large block, a downwind buffer of {metres} m would keep that under {pct:g} %. Coarser drops or a lower boom need less.</source><translation>对大地块而言，{metres} m 的下风向缓冲区可使其低于 {pct:g} %。雾滴更粗或喷杆更低时所需更少。</translation></message>
<message><source>Undo</source><translation>撤销</translation></message>
<message><source>Unevenness (CV)</source><translation>不均匀度（变异系数）</translation></message>
<message><source>Units</source><translation>单位</translation></message>
<message><source>Unknown</source><translation>未知</translation></message>
<message><source>Unsaved edits are not protected.</source><translation>未保存的修改没有备份。</translation></message>
<message><source>Unsaved edits to {} were found, from {}.</source><translation>发现 {} 的未保存修改，时间为 {}。</translation></message>
<message><source>Useful load</source><translation>有效载重</translation></message>
<message><source>VALVE</source><translation>阀门</translation></message>
<message><source>VALVE CLOSES LATE: {seconds} s, by the meter</source><translation>阀门关闭迟缓：流量计显示 {seconds} 秒</translation></message>
<message><source>VALVE FAULT: {fault}. Turn spray switch off</source><translation>阀门故障: {fault}. 请关闭喷洒开关</translation></message>
<message><source>VALVE: {caution}</source><translation>阀门: {caution}</translation></message>
<message><source>Value</source><translation>内容</translation></message>
<message><source>Valve</source><translation>阀门</translation></message>
<message><source>Valve's limits</source><translation>阀门限制</translation></message>
<message><source>View</source><translation>视图</translation></message>
<message><source>WARNING: spray runs on for {seconds:.1f} s if control dies.</source><translation>警告：控制失效时喷洒会持续 {seconds:.1f} s。</translation></message>
<message><source>WARNING: this device has no watchdog. If its cable parts, only the pilot's switch stops the spray.</source><translation>警告：此设备没有看门狗。线缆断开时，只有飞行员的开关能停止喷洒。</translation></message>
<message><source>WEATHER IS OLD: enter it again</source><translation>天气读数已过期：请重新输入</translation></message>
<message><source>WHOLE&#10;JOB</source><translation>全图</translation></message>
<message><source>WIND</source><translation>风</translation></message>
<message><source>WIND FROM</source><translation>风向</translation></message>
<message><source>WIND OFFSET</source><translation>风偏移</translation></message>
<message><source>WIND, NUDGE AND RATE ARE AS BEFORE: check them</source><translation>风偏、微调和施药量沿用上次：请核对</translation></message>
<message><source>WIRE</source><translation>电线</translation></message>
<message><source>Wait on the ground first</source><translation>先在地面等待</translation></message>
<message><source>Waiting for another wind</source><translation>等待其他风向</translation></message>
<message><source>Waiting on the ground</source><translation>地面等待</translation></message>
<message><source>Warnings</source><translation>警告</translation></message>
<message><source>Watchdog</source><translation>看门狗</translation></message>
<message><source>Water only</source><translation>只用清水</translation></message>
<message><source>Weather</source><translation>天气</translation></message>
<message><source>Weights</source><translation>重量</translation></message>
<message><source>Well</source><translation>正常</translation></message>
<message><source>What</source><translation>类型</translation></message>
<message><source>What does {} hold?</source><translation>{} 的内容是什么？</translation></message>
<message><source>When</source><translation>时间</translation></message>
<message><source>Where</source><translation>地点</translation></message>
<message><source>Whole job</source><translation>整个作业</translation></message>
<message><source>Whole sortie</source><translation>整个架次</translation></message>
<message><source>Wind</source><translation>风速</translation></message>
<message><source>Wind direction</source><translation>风向</translation></message>
<message><source>Wind from</source><translation>风的来向</translation></message>
<message><source>Wind speed</source><translation>风速</translation></message>
<message><source>Wire</source><translation>电线</translation></message>
<message><source>Wires</source><translation>电线</translation></message>
<message><source>With no terrain or elevation, hovering does not limit the loads.</source><translation>没有地形或海拔时，装载量不受悬停能力限制。</translation></message>
<message><source>YES</source><translation>是</translation></message>
<message><source>ZOOM</source><translation>缩放</translation></message>
<message><source>Zoom in</source><translation>放大</translation></message>
<message><source>Zoom out</source><translation>缩小</translation></message>
<message><source>`{text}`</source><translation>`{text}`</translation></message>
<message><source>a Dv50 of {value:.0f} µm is outside {least:g} to {most:g}</source><translation>Dv50 {value:.0f} µm 不在 {least:g} 到 {most:g} 之内</translation></message>
<message><source>a base</source><translation>基地</translation></message>
<message><source>a block</source><translation>地块</translation></message>
<message><source>a closed line that nothing marks, so left out. It may be the outline of ground to keep dry.</source><translation>没有标记的闭合线，未导入。可能是不得喷洒区域的轮廓。</translation></message>
<message><source>a hazard</source><translation>障碍物</translation></message>
<message><source>a height of {value:.1f} m is outside {least:g} to {most:g}</source><translation>高度 {value:.1f} m 不在 {least:g} 到 {most:g} 之内</translation></message>
<message><source>a line or point near a block, left out although its name suggests ground to keep dry.</source><translation>地块附近的线或点，未导入，但其名称表明可能不得喷洒。</translation></message>
<message><source>a line that nothing marks, so left out. It may be a wire, or a stream.</source><translation>没有标记的线，未导入。可能是电线或溪流。</translation></message>
<message><source>a point protects next to no ground. Draw its outline, or give it a buffer.</source><translation>一个点几乎保护不了任何地面。请画出轮廓，或设置缓冲区。</translation></message>
<message><source>a rate zone</source><translation>处方区</translation></message>
<message><source>a rate, or a field</source><translation>施药量或字段名</translation></message>
<message><source>a spreadsheet's days</source><translation>电子表格的天数</translation></message>
<message><source>a wet-bulb depression of {value:.0f} °C is outside {least:g} to {most:g}</source><translation>干湿球温差 {value:.0f} °C 不在 {least:g} 到 {most:g} 之内</translation></message>
<message><source>a wind of {value:.1f} m/s is outside {least:g} to {most:g}</source><translation>风速 {value:.1f} m/s 不在 {least:g} 到 {most:g} 之内</translation></message>
<message><source>aboard</source><translation>机上</translation></message>
<message><source>above {l_min:.0f} L/min the meter outruns the counter, and reads low</source><translation>超过 {l_min:.0f} L/min 时流量计脉冲超出计数器能力，读数偏低</translation></message>
<message><source>address {address} refused (Modbus exception {exception})</source><translation>地址 {address} 被拒绝（Modbus 异常 {exception}）</translation></message>
<message><source>aircraft {} of {} in fleet {}: keep a lookout</source><translation>第 {} 号机，共 {} 架，机队 {}：注意观察</translation></message>
<message><source>all it can lift</source><translation>最大载量</translation></message>
<message><source>already sprayed</source><translation>已喷洒过</translation></message>
<message><source>another aircraft's ground</source><translation>其他飞机的地块</translation></message>
<message><source>application {}</source><translation>第 {} 次施药</translation></message>
<message><source>as an outline that nothing marks</source><translation>因其是没有标记的轮廓</translation></message>
<message><source>as its file was given</source><translation>按其文件的指定类型</translation></message>
<message><source>as part of an exported plan</source><translation>因其属于导出的航线规划</translation></message>
<message><source>as the job</source><translation>同整个作业</translation></message>
<message><source>as {where} says</source><translation>按{where}</translation></message>
<message><source>automatic</source><translation>自动</translation></message>
<message><source>automatic: {}</source><translation>自动：{}</translation></message>
<message><source>because a block needs three corners, in rows that are together and have one name</source><translation>因地块至少需要三个顶点，且各行须相连并同名</translation></message>
<message><source>because it cannot be read: {why}</source><translation>因无法读取：{why}</translation></message>
<message><source>because it is a {shape} and no area</source><translation>因其是 {shape} 而不是区域</translation></message>
<message><source>because it lies inside a block and has a rate of its own</source><translation>因其位于地块内且有自己的施药量</translation></message>
<message><source>because its `{key}` is 0</source><translation>因其 `{key}` 为 0</translation></message>
<message><source>being tested</source><translation>正在测试</translation></message>
<message><source>by a base</source><translation>基地附近</translation></message>
<message><source>by your answer for {where}</source><translation>按您对{where}的回答</translation></message>
<message><source>by {where}</source><translation>依据{where}</translation></message>
<message><source>by {where}, it may be ground to keep dry.</source><translation>从{where}看，可能是不得喷洒的区域。</translation></message>
<message><source>cannot open {port}: {cause}</source><translation>无法打开 {port}: {cause}</translation></message>
<message><source>cannot write a temporary file</source><translation>无法写入临时文件</translation></message>
<message><source>checksum OK</source><translation>校验通过</translation></message>
<message><source>commanded</source><translation>已下指令</translation></message>
<message><source>confirm product and fuel aboard</source><translation>请确认机上药液和燃油</translation></message>
<message><source>confirmed</source><translation>已确认</translation></message>
<message><source>control error ({name}: {error})</source><translation>控制出错（{name}: {error}）</translation></message>
<message><source>control stalled</source><translation>控制停顿</translation></message>
<message><source>copying: leave the stick in</source><translation>正在复制：请勿拔出 U 盘</translation></message>
<message><source>corrections too old</source><translation>差分数据过期</translation></message>
<message><source>cue only</source><translation>仅提示</translation></message>
<message><source>disarmed</source><translation>已解除待命</translation></message>
<message><source>downwind buffer</source><translation>下风向缓冲区</translation></message>
<message><source>driver error ({name}: {error})</source><translation>驱动出错（{name}: {error}）</translation></message>
<message><source>droplets not given as {limit} or coarser</source><translation>雾滴未达到 {limit} 或更粗</translation></message>
<message><source>estimate it</source><translation>估算</translation></message>
<message><source>estimated</source><translation>估算</translation></message>
<message><source>every line starts from no flow, and under rate for about {seconds:.0f} s</source><translation>每条喷线都从零流量开始，约 {seconds:.0f} s 内低于施药量</translation></message>
<message><source>fastest</source><translation>自动（最快）</translation></message>
<message><source>firmware build {build} does not open and shut as told: it needs 4.3.3 or later</source><translation>固件版本 {build} 不会按指令开关：需要 4.3.3 或更新版本</translation></message>
<message><source>fix frozen</source><translation>定位冻结</translation></message>
<message><source>fix is not differential</source><translation>不是差分定位</translation></message>
<message><source>fix is not rtk</source><translation>不是 RTK 定位</translation></message>
<message><source>fix settling</source><translation>定位稳定中</translation></message>
<message><source>flow meter</source><translation>有流量计</translation></message>
<message><source>flying there and back needs {fuel_l:.0f} L of fuel with the reserve, and the aircraft holds {usable_l:g} L. Choose a nearer base.</source><translation>往返连同备份油需要 {fuel_l:.0f} L 燃油，而油箱只有 {usable_l:g} L。请选择更近的基地。</translation></message>
<message><source>fuel</source><translation>燃油不足</translation></message>
<message><source>garbled replies</source><translation>应答乱码</translation></message>
<message><source>going to base</source><translation>正在返回基地</translation></message>
<message><source>ground sprayed in {} counts as done. To treat it anew, use SPRAY AGAIN</source><translation>{} 中已喷的地面计为已完成。如需重新施药，请用“再次施药”</translation></message>
<message><source>h</source><translation>小时</translation></message>
<message><source>height {value:.1f} &gt; {limit:.1f} m</source><translation>高度 {value:.1f} &gt; {limit:.1f} m</translation></message>
<message><source>hhmmss</source><translation>时分秒</translation></message>
<message><source>hours</source><translation>小时</translation></message>
<message><source>hovers at up to {} at {}</source><translation>最多可以 {} 悬停（气温 {}）</translation></message>
<message><source>humidity unknown</source><translation>湿度未知</translation></message>
<message><source>humidity {value:.0f} {sign} {limit:.0f} %</source><translation>湿度 {value:.0f} {sign} {limit:.0f} %</translation></message>
<message><source>if the cable parts, spray runs on for {}</source><translation>线缆断开后将继续喷洒 {}</translation></message>
<message><source>in use</source><translation>端口被占用</translation></message>
<message><source>is no longitude and latitude</source><translation>不是经纬度</translation></message>
<message><source>it comes within the mast clearance of {masts}: ask the crew for a new plan</source><translation>航线进入 {masts} 的塔杆安全距离：请地勤重新规划</translation></message>
<message><source>it is no serial port, or refuses these settings</source><translation>它不是串口，或不接受这些参数</translation></message>
<message><source>it is switched off in its file, so may not be meant to be sprayed.</source><translation>它在文件中被隐藏，可能不应喷洒。</translation></message>
<message><source>it is turned off in Settings</source><translation>已在设置中关闭</translation></message>
<message><source>it lies inside a block of the job, with no kind or rate of its own. It may be ground to keep dry.</source><translation>它位于作业的某个地块之内，且没有自己的类型或施药量。可能是不得喷洒的区域。</translation></message>
<message><source>it lies inside the block {outer}, with no kind or rate of its own. It may be ground to keep dry.</source><translation>它位于地块 {outer} 之内，且没有自己的类型或施药量。可能是不得喷洒的区域。</translation></message>
<message><source>it lost its output, perhaps by a restart</source><translation>输出丢失，可能已重启</translation></message>
<message><source>it may be a corner of {name}, under a misspelt name. Correct the name, or say what it is with --kind.</source><translation>它可能是 {name} 的一个顶点，只是名称写错了。请更正名称，或说明它的类型。</translation></message>
<message><source>it restarted</source><translation>设备已重启</translation></message>
<message><source>its `{key}` and its `{other}` give different rates.</source><translation>其 `{key}` 与 `{other}` 给出的施药量不同。</translation></message>
<message><source>its `{key}` has no unit, and is taken as metres.</source><translation>其 `{key}` 没有单位，按米计。</translation></message>
<message><source>its `{key}` is `{value}`, which cannot be read. Give its unit, or an amount to use, such as 20L/ha or 30m.</source><translation>其 `{key}` 为 `{value}`，无法读取。请给出单位或要使用的数值，如 20L/ha 或 30m。</translation></message>
<message><source>its `{key}` is {value}, but only protected ground and hazards have a buffer. It may be ground to keep dry.</source><translation>其 `{key}` 为 {value}，但只有保护区和障碍物才有缓冲区。可能是不得喷洒的区域。</translation></message>
<message><source>its `{key}` looks like a rate, but has no unit, such as L/ha or gpa. It is not used.</source><translation>其 `{key}` 像是施药量，但没有单位（如 L/ha 或 升/亩），未使用。</translation></message>
<message><source>its checksum does not match</source><translation>校验和不符</translation></message>
<message><source>its dose is {pct:.0f} % over the rate, because an earlier release planned it: ask for a new plan</source><translation>此任务由旧版本规划，实际施药量比设定值高 {pct:.0f} %：请要求重新规划</translation></message>
<message><source>its first line is unreadable</source><translation>首行无法读取</translation></message>
<message><source>its line ends {gap_m:.0f} m from its start, and was closed and filled. Check it on the map. If it is no outline, answer no_spray_line.</source><translation>线的终点距起点 {gap_m:.0f} m，已闭合并整片保护。请在地图上核对。如果它不是轮廓，请选“禁喷线”。</translation></message>
<message><source>its outline crosses itself, and the repaired one has another area. Its corners may be out of order.</source><translation>轮廓自相交，修复后面积不同。顶点顺序可能有误。</translation></message>
<message><source>its outline crosses itself, so its true shape is not known. All the ground between its corners is taken for it.</source><translation>轮廓自相交，真实形状不明。其各顶点之间的全部地面都按此处理。</translation></message>
<message><source>its outline ends {gap_m:.0f} m from its start. A straight edge across the gap may take in the wrong ground.</source><translation>轮廓终点距起点 {gap_m:.0f} m。直接连线可能圈入不该喷洒的地面。</translation></message>
<message><source>its output is not set to a current range (type {found})</source><translation>其输出未设为电流量程（类型 {found}）</translation></message>
<message><source>its output range cannot be read: run the bench check</source><translation>无法读取其输出量程：请做台架检查</translation></message>
<message><source>its relay does not follow the command</source><translation>继电器未执行指令</translation></message>
<message><source>its sentences are rejected: {why}</source><translation>其语句被拒收：{why}</translation></message>
<message><source>its watchdog tripped</source><translation>看门狗已触发</translation></message>
<message><source>landed</source><translation>已着陆</translation></message>
<message><source>last run</source><translation>上一趟</translation></message>
<message><source>left out</source><translation>未导入</translation></message>
<message><source>lies outside {name}</source><translation>不在 {name} 的范围内</translation></message>
<message><source>limit {}</source><translation>限值 {}</translation></message>
<message><source>lines are {short_m:.1f} m too near protected ground for this rig, and stay dry there: {cure}</source><translation>对本机设备而言，喷洒线离保护区近了 {short_m:.1f} 米，该处不会喷洒：{cure}</translation></message>
<message><source>listening on {ports}</source><translation>正在监听 {ports}</translation></message>
<message><source>loaded</source><translation>已装</translation></message>
<message><source>logged</source><translation>外部日志</translation></message>
<message><source>measured</source><translation>实测</translation></message>
<message><source>measured {}</source><translation>测量于 {}</translation></message>
<message><source>measured {}, over a year ago</source><translation>测量于 {}，已超过一年</translation></message>
<message><source>metered</source><translation>流量计</translation></message>
<message><source>microseconds</source><translation>微秒</translation></message>
<message><source>milliseconds</source><translation>毫秒</translation></message>
<message><source>min</source><translation>分</translation></message>
<message><source>minutes</source><translation>分钟</translation></message>
<message><source>minutes and seconds</source><translation>分和秒</translation></message>
<message><source>more under another plan</source><translation>另一方案中还有已喷部分</translation></message>
<message><source>moves on take-off: land at {}</source><translation>起飞后转场：在 {} 降落</translation></message>
<message><source>name, longitude and latitude (or x and y)</source><translation>名称、经度和纬度（或 x 和 y）</translation></message>
<message><source>needs a newer Swathline</source><translation>需要更新 Swathline</translation></message>
<message><source>never measured: flow and lags are guesses</source><translation>从未测量：流量和滞后都是估计值</translation></message>
<message><source>no NMEA at {baud} baud: searching</source><translation>{baud} 波特下没有 NMEA：正在搜索</translation></message>
<message><source>no alert if it sticks open: it counts no flow while shut</source><translation>卡在开位时不会告警：关闭期间它不计流量</translation></message>
<message><source>no fix</source><translation>无定位</translation></message>
<message><source>no flow meter</source><translation>无流量计</translation></message>
<message><source>no heights here</source><translation>此处没有高程</translation></message>
<message><source>no heights: not in the plan, and no warning of rising ground</source><translation>没有高程：规划未考虑地形，也没有地形升高告警</translation></message>
<message><source>no limit</source><translation>无限制</translation></message>
<message><source>no output device</source><translation>没有输出设备</translation></message>
<message><source>no permission: join the group dialout</source><translation>没有权限：请加入 dialout 用户组</translation></message>
<message><source>no player program is installed</source><translation>未安装播放程序</translation></message>
<message><source>no port is chosen: use SET-UP</source><translation>尚未选择端口：请使用“安装设置”</translation></message>
<message><source>no reply</source><translation>无应答</translation></message>
<message><source>no reply, only the adapter's echo</source><translation>没有应答，只有适配器的回显</translation></message>
<message><source>no report from {host}</source><translation>{host} 没有报告</translation></message>
<message><source>no shift from its datum, {datum}, to WGS84 is known here. It may lie tens to hundreds of metres off. Ask its surveyor for the shift, or measure EAST,NORTH at a known point.</source><translation>此处没有从其基准 {datum} 到 WGS84 的已知转换，位置可能偏差几十至几百米。请向测量单位索取偏移参数，或在已知点量出“东,北”偏移。</translation></message>
<message><source>no sortie can leave {here} and land at {there}.</source><translation>没有架次能从 {here} 起飞并在 {there} 降落。</translation></message>
<message><source>no spray line here</source><translation>此处无喷洒线</translation></message>
<message><source>no such port</source><translation>端口不存在</translation></message>
<message><source>no untreated target here</source><translation>此处没有待喷地面</translation></message>
<message><source>no weights of its own: the crew's are used</source><translation>没有本机重量：使用地勤规划的重量</translation></message>
<message><source>no wind known: any downwind buffer holds all round</source><translation>风未知：下风向缓冲区全方位生效</translation></message>
<message><source>no wind was logged, or it was too old</source><translation>没有记录风，或读数已过期</translation></message>
<message><source>no-fly</source><translation>禁飞区</translation></message>
<message><source>no-spray</source><translation>禁喷区</translation></message>
<message><source>no-spray: {}, obstacles: {}</source><translation>禁喷点：{}，障碍物：{}</translation></message>
<message><source>none</source><translation>无</translation></message>
<message><source>none: Swathline cannot shut the boom</source><translation>无：Swathline 无法关闭喷杆</translation></message>
<message><source>none: you work the boom, on the cue</source><translation>无：请按提示手动开关喷杆</translation></message>
<message><source>not along the line</source><translation>航向未对准航线</translation></message>
<message><source>not connected yet</source><translation>尚未连接</translation></message>
<message><source>not copied yet</source><translation>尚未复制</translation></message>
<message><source>not found yet</source><translation>尚未找到</translation></message>
<message><source>not given</source><translation>未给出</translation></message>
<message><source>not on the active pass</source><translation>不在当前航段上</translation></message>
<message><source>nothing</source><translation>无</translation></message>
<message><source>off by the pilot</source><translation>飞行员已关闭</translation></message>
<message><source>off the line</source><translation>偏离航线</translation></message>
<message><source>off the line, near protected ground</source><translation>偏离航线，靠近保护区</translation></message>
<message><source>on pass {}</source><translation>第 {} 航段上</translation></message>
<message><source>on the way home</source><translation>返航途中</translation></message>
<message><source>on the way to pass {}</source><translation>飞往第 {} 航段途中</translation></message>
<message><source>opens in {} s, shuts in {} s</source><translation>开启用时 {} s，关闭用时 {} s</translation></message>
<message><source>output does not follow the command</source><translation>输出未跟随指令</translation></message>
<message><source>output is muted</source><translation>已静音</translation></message>
<message><source>over gross weight</source><translation>超出最大起飞重量</translation></message>
<message><source>over the block's edge</source><translation>超出地块边界</translation></message>
<message><source>plan again</source><translation>请重新规划</translation></message>
<message><source>plan with {extra_m} m of extra clearance</source><translation>请加 {extra_m} 米额外安全间距重新规划</translation></message>
<message><source>planned for still air</source><translation>按无风规划</translation></message>
<message><source>planned from {}, and its fuel too: check that it is enough from here</source><translation>本架次及其燃油按从 {} 起飞计划：请确认从这里起飞是否够用</translation></message>
<message><source>playback failed</source><translation>播放失败</translation></message>
<message><source>playback hangs</source><translation>播放无响应</translation></message>
<message><source>position jump</source><translation>位置跳变</translation></message>
<message><source>possible, but take product out first</source><translation>可以解除保险，但请先减少药液</translation></message>
<message><source>prescribed</source><translation>设定</translation></message>
<message><source>protected ground</source><translation>保护区</translation></message>
<message><source>protected lines ring some ground, which stays dry too. If they are no outline, answer no_spray_line.</source><translation>几条保护线围住了一片地面，该处也不喷洒。如果它们不是轮廓，请选“禁喷线”。</translation></message>
<message><source>ready</source><translation>就绪</translation></message>
<message><source>receiver has no fix</source><translation>接收机未定位</translation></message>
<message><source>receiver under 5 Hz</source><translation>接收机低于 5 Hz</translation></message>
<message><source>refused</source><translation>已拒绝</translation></message>
<message><source>room for {} h</source><translation>可记录 {} 小时</translation></message>
<message><source>run {} back</source><translation>往前第 {} 趟</translation></message>
<message><source>s</source><translation>秒</translation></message>
<message><source>safety {table} {address} reads back {found}, not {wanted}</source><translation>安全设置 {table} {address} 回读为 {found}，应为 {wanted}</translation></message>
<message><source>second dose</source><translation>第二遍</translation></message>
<message><source>seconds</source><translation>秒</translation></message>
<message><source>sortie</source><translation>架次</translation></message>
<message><source>spray switch on {port} cannot be read</source><translation>无法读取 {port} 上的喷洒开关</translation></message>
<message><source>spraying</source><translation>喷洒中</translation></message>
<message><source>stays at {}</source><translation>留在 {}</translation></message>
<message><source>tablet</source><translation>平板</translation></message>
<message><source>tank empty, by the count</source><translation>按计数药箱已空</translation></message>
<message><source>target</source><translation>目标</translation></message>
<message><source>temperature unknown</source><translation>气温未知</translation></message>
<message><source>temperature {value:.0f} {sign} {limit:.0f} °C</source><translation>气温 {value:.0f} {sign} {limit:.0f} °C</translation></message>
<message><source>the archive member `{text}`</source><translation>压缩包中的 `{text}`</translation></message>
<message><source>the display stopped</source><translation>显示屏停止响应</translation></message>
<message><source>the droplet class is not given</source><translation>未给出雾滴等级</translation></message>
<message><source>the field `{text}`</source><translation>字段 `{text}`</translation></message>
<message><source>the file name `{text}`</source><translation>文件名 `{text}`</translation></message>
<message><source>the flow is not known</source><translation>流量未知</translation></message>
<message><source>the folder `{text}`</source><translation>文件夹 `{text}`</translation></message>
<message><source>the layer `{text}`</source><translation>图层 `{text}`</translation></message>
<message><source>the link is too slow for its watchdog ({ms} ms a request): raise the baud rate</source><translation>链路对看门狗而言太慢（每次请求 {ms} ms）：请提高波特率</translation></message>
<message><source>the module does not hear the tablet</source><translation>模块收不到平板的数据</translation></message>
<message><source>the module gives no firmware build: it needs 4.3.3 or later</source><translation>模块未报告固件版本：需要 4.3.3 或更新版本</translation></message>
<message><source>the name `{text}`</source><translation>名称 `{text}`</translation></message>
<message><source>the obstacles that you marked</source><translation>你标记的障碍物</translation></message>
<message><source>the plan needs {needed_l_min:.0f} L/min, and this rig gives {most_l_min:.0f}: the rate will be low</source><translation>计划需要 {needed_l_min:.0f} L/min，本设备最多 {most_l_min:.0f}：施药量将不足</translation></message>
<message><source>the receiver gives no height</source><translation>接收机未提供高度</translation></message>
<message><source>the sheet `{text}`</source><translation>工作表 `{text}`</translation></message>
<message><source>the shortest spray line takes {product_l:.2g} L, more than one load. Raise --load, or check --rate.</source><translation>最短的喷洒线需要 {product_l:.2g} L，超过一次载药量。请提高载药量，或检查施药量。</translation></message>
<message><source>the slowest pass needs {needed_l_min:.1f} L/min, and the nozzles need {least_l_min:.1f}</source><translation>最慢的航线需要 {needed_l_min:.1f} L/min，而喷嘴至少需要 {least_l_min:.1f}</translation></message>
<message><source>the tablet plays it. Only you can tell that it reaches your headset</source><translation>平板能够播放。耳机里能否听到，只有你能确认</translation></message>
<message><source>the tablet went to sleep</source><translation>平板已休眠</translation></message>
<message><source>the title `{text}`</source><translation>标题 `{text}`</translation></message>
<message><source>this one lifts {} less than the one planned for</source><translation>本机载重比规划所用的少 {}</translation></message>
<message><source>this sortie needs {}</source><translation>本架次需要 {}</translation></message>
<message><source>time, latitude and longitude</source><translation>时间、纬度和经度</translation></message>
<message><source>told to open without a permit</source><translation>未获许可却收到开启指令</translation></message>
<message><source>too fast to spray</source><translation>速度过快</translation></message>
<message><source>too few satellites</source><translation>卫星过少</translation></message>
<message><source>too slow to spray</source><translation>速度过慢</translation></message>
<message><source>trying {port} at {baud} baud</source><translation>正在尝试 {port}，{baud} 波特</translation></message>
<message><source>turning too hard</source><translation>转弯过急</translation></message>
<message><source>unknown until the valve works</source><translation>阀门正常之前未知</translation></message>
<message><source>unknown {key} `{value}`. It may be ground to keep dry.</source><translation>未知的 {key} `{value}`。可能是不得喷洒的区域。</translation></message>
<message><source>valve</source><translation>阀门</translation></message>
<message><source>valve fault: {fault}</source><translation>阀门故障: {fault}</translation></message>
<message><source>valve: {fault}</source><translation>阀门: {fault}</translation></message>
<message><source>volume is at zero</source><translation>音量为零</translation></message>
<message><source>what the others sprayed before is not known here</source><translation>本机不知道其他飞机此前已喷的地块</translation></message>
<message><source>wind read {} ago, air {} ago</source><translation>风读数于 {} 前，温湿度于 {} 前</translation></message>
<message><source>wind unknown</source><translation>风未知</translation></message>
<message><source>wind {value:.1f} {sign} {limit:.1f} m/s</source><translation>风速 {value:.1f} {sign} {limit:.1f} m/s</translation></message>
<message><source>wind {} from {}° true</source><translation>风速 {}，风向 {}°（真北）</translation></message>
<message><source>with its fuel it weighs {weight_kg:.0f} kg, and in that air it hovers at {most_kg:.0f} kg at most. Plan for a cooler hour, or a stronger aircraft.</source><translation>加上燃油后重 {weight_kg:.0f} kg，而在该空气条件下最多只能以 {most_kg:.0f} kg 悬停。请按更凉爽的时段规划，或换用更强的飞机。</translation></message>
<message><source>with the lines not moved upwind</source><translation>航线未向上风偏移</translation></message>
<message><source>with {fuel_l:.0f} L of fuel and the shortest spray line it would weigh {weight_kg:.0f} kg, over the gross weight of {gross_kg:g} kg. Choose a nearer base, or check the aircraft profile.</source><translation>带 {fuel_l:.0f} L 燃油和最短喷洒线的药液将重 {weight_kg:.0f} kg，超过最大起飞重量 {gross_kg:g} kg。请选择更近的基地，或检查机型配置。</translation></message>
<message><source>within the limits typed for {}</source><translation>在为 {} 录入的限制之内</translation></message>
<message><source>{count} aircraft, where one truck's limit is {most}. Split the job.</source><translation>共 {count} 架飞机，一辆加药车最多保障 {most} 架。请拆分作业。</translation></message>
<message><source>{count} more blocks or zones are over {pct:g} % off their rate.</source><translation>另有 {count} 个地块或处方区偏离其设定值 {pct:g} % 以上。</translation></message>
<message><source>{count} of its outlines lie inside another, and are taken as holes, which stay dry.</source><translation>其中 {count} 个轮廓位于另一轮廓之内，已视为空洞，不喷洒。</translation></message>
<message><source>{count} of its outlines lie inside another, and stay dry too, although they may be islands.</source><translation>其中 {count} 个轮廓位于另一轮廓之内，可能是岛，但同样不喷洒。</translation></message>
<message><source>{doubt} Settle it with {flags}</source><translation>{doubt} 可用 {flags} 确认</translation></message>
<message><source>{doubt} `swathline inspect` lists {count} more doubt(s).</source><translation>{doubt} 另有 {count} 处疑问。</translation></message>
<message><source>{flag} {text}: give a number from {least:g} to {most:g}.</source><translation>{flag} {text}：请给出 {least:g} 到 {most:g} 之间的数。</translation></message>
<message><source>{flag} {text}: give an amount above 0.</source><translation>{flag} {text}：数值须大于 0。</translation></message>
<message><source>{flag} {text}: give an amount of 0 or more.</source><translation>{flag} {text}：数值不能小于 0。</translation></message>
<message><source>{flag} {text}: not understood. Give a number, with no thousands mark, and one of {choices} (a bare number is {bare}).</source><translation>{flag} {text}：无法理解。请给出不带千位分隔符的数字和以下单位之一：{choices}（不带单位即 {bare}）。</translation></message>
<message><source>{ha:.2f} ha ({pct:.1f} % of the target) stays dry beside protected ground. A swath keeps {side_m:.1f} m from it, and a line ends {end_m:.0f} m short.</source><translation>保护区旁有 {ha:.2f} 公顷（目标区的 {pct:.1f} %）不喷。喷幅与保护区保持 {side_m:.1f} 米，喷洒线提前 {end_m:.0f} 米结束。</translation></message>
<message><source>{ha:.2f} ha stays dry, with --edge {edge} and --tolerance {tolerance_m:g}.</source><translation>按地块边缘 {edge} 和容差 {tolerance_m:g}，有 {ha:.2f} ha 不喷洒。</translation></message>
<message><source>{kind} and a hazard</source><translation>{kind}兼障碍物</translation></message>
<message><source>{label}, {name}: cannot be flown: {reason}</source><translation>{label}，{name}：无法飞行：{reason}</translation></message>
<message><source>{label}, {name}: no route round the no-fly ground or masts. Raise --load.</source><translation>{label}，{name}：没有绕过禁飞区或塔杆的航线。请提高载药量。</translation></message>
<message><source>{label}: about {spray_km:,.0f} km of spray lines, where the limit is {max_spray_km:,} km. Check --swath, or split the job.</source><translation>{label}：喷洒线约 {spray_km:,.0f} km，上限为 {max_spray_km:,} km。请检查喷幅，或拆分作业。</translation></message>
<message><source>{label}: all of it lies within downwind buffers. Plan it with a wind that blows away from the protected ground.</source><translation>{label}：全部位于下风向缓冲区内。请按吹离保护区的风向来规划。</translation></message>
<message><source>{label}: no block to spray. A job needs at least one polygon of kind `block`. {why}</source><translation>{label}：没有可喷洒的地块。作业至少需要一个地块多边形。{why}</translation></message>
<message><source>{label}: no spray line fits between the protected ground, or none can be reached. Check the kinds, the buffers, --edge and --swath.</source><translation>{label}：保护区之间放不下喷洒线，或都无法到达。请检查类型、缓冲区、地块边缘和喷幅。</translation></message>
<message><source>{label}: no spray line fits, with room to turn, clear of protected ground and of {masts}. Check the kinds, the buffers, --mast-clearance, --edge and --swath.</source><translation>{label}：避开保护区和 {masts} 后，放不下留有转弯空间的喷洒线。请检查类型、缓冲区、塔杆安全距离、地块边缘和喷幅。</translation></message>
<message><source>{label}: protected ground covers every block. Check the kinds and the buffers.</source><translation>{label}：保护区覆盖了所有地块。请检查类型和缓冲区。</translation></message>
<message><source>{label}: the base is on no-fly ground, or within {clearance_m:g} m of it. Move it with --base.</source><translation>{label}：基地位于禁飞区内或距其不足 {clearance_m:g} m。请移动基地。</translation></message>
<message><source>{label}: the base {base} is {distance_m:.0f} m from the mast {mast}, too near for a take-off to keep its clearance of {clearance_m:g} m. Move the base with --base, or lower --mast-clearance and any buffer_m of that mast.</source><translation>{label}：基地 {base} 距塔杆 {mast} 仅 {distance_m:.0f} m，起飞时无法保持 {clearance_m:g} m 的安全距离。请移动基地，或减小塔杆安全距离及该塔杆自身的缓冲区。</translation></message>
<message><source>{label}: the job has no base. Add a point of kind `base`, or give --base LAT,LON.</source><translation>{label}：作业没有基地。请添加基地。</translation></message>
<message><source>{label}: the plan would come within the clearance of {masts}, so it is refused. This is a fault in Swathline. Try another --seed or --heading.</source><translation>{label}：该规划会进入 {masts} 的安全距离，因此被拒绝。这是 Swathline 的故障。请换一个随机种子或航向再试。</translation></message>
<message><source>{label}: there is too little to share among {count} aircraft. Plan it for fewer.</source><translation>{label}：作业量太少，不够 {count} 架飞机分。请减少飞机。</translation></message>
<message><source>{label}: {count} bases, where the limit is {max_bases}. Keep the likely ones.</source><translation>{label}：有 {count} 个基地，上限为 {max_bases}。请只保留可能使用的。</translation></message>
<message><source>{label}: {count} blocks, where the {method} method's limit is {most}. Split the job.</source><translation>{label}：有 {count} 个地块，{method} 方法的上限为 {most}。请拆分作业。</translation></message>
<message><source>{log}: its mission record is damaged, so its progress cannot be trusted. Give a new --log file.</source><translation>{log}：其任务记录已损坏，进度不可信。请使用新的日志文件。</translation></message>
<message><source>{log}: the log holds no flight, or its mission is damaged. Give another log.</source><translation>{log}：日志中没有飞行，或其任务已损坏。请换一个日志。</translation></message>
<message><source>{log}: this log is of a {theirs} flight, and the two never mix. Give a new --log file.</source><translation>{log}：此日志的飞行类型为 {theirs}，模拟与真实飞行不能混记。请使用新的日志文件。</translation></message>
<message><source>{log}: this log is of another mission ({theirs}, not {ours}). Give a new --log file.</source><translation>{log}：此日志属于另一任务（{theirs}，而不是 {ours}）。请使用新的日志文件。</translation></message>
<message><source>{ma:5.1f} mA: {l_min:.2f} L/min</source><translation>{ma:5.1f} mA：{l_min:.2f} L/min</translation></message>
<message><source>{name_or_file}: no such profile. Give a .toml file, or one of: {known}.</source><translation>{name_or_file}：没有此配置。请给出 .toml 文件，或以下之一：{known}。</translation></message>
<message><source>{names}, and what you marked</source><translation>{names}，以及你标记的障碍物</translation></message>
<message><source>{names}: no height for any block of the job, which lies at {lat:.3f}, {lon:.3f}. Give the tile that holds it.</source><translation>{names}：没有本作业任何地块的高程，作业位于 {lat:.3f}, {lon:.3f}。请提供包含它的图幅。</translation></message>
<message><source>{name} fails its checksum</source><translation>{name} 校验和错误</translation></message>
<message><source>{name} has a field that cannot be read, "{text}"</source><translation>{name} 有无法读取的字段“{text}”</translation></message>
<message><source>{name} has no checksum, or is cut short</source><translation>{name} 没有校验和，或被截断</translation></message>
<message><source>{name} has no heights near the job.</source><translation>{name} 在作业附近没有高程。</translation></message>
<message><source>{name} has {count} fields</source><translation>{name} 有 {count} 个字段</translation></message>
<message><source>{name} is estimated to get {mean_pct:.1f} % of the rate, and {most_pct:.0f} % at its worst.</source><translation>估计 {name} 会受到施药量的 {mean_pct:.1f} %，最严重处为 {most_pct:.0f} %。</translation></message>
<message><source>{name} is passed over: it is no flight log that Swathline can read.</source><translation>已跳过 {name}：它不是 Swathline 能读取的飞行记录。</translation></message>
<message><source>{name} is passed over: {why}</source><translation>已跳过 {name}：{why}</translation></message>
<message><source>{name} serves several jobs, so only the operator's and pilots' details are taken from it. Each job has its own record.toml.</source><translation>{name} 用于多个作业，因此只取其中运营人和飞行员的信息。每个作业有各自的 record.toml。</translation></message>
<message><source>{name}: at {time} the pilot marked a no-spray spot at {lat:.5f}, {lon:.5f}. To keep it, add the report's marked.geojson to the job.</source><translation>{name}：{time}，飞行员在 {lat:.5f}, {lon:.5f} 标记了禁喷点。如需保留，请把报告中的 marked.geojson 加入作业。</translation></message>
<message><source>{name}: at {time} the pilot marked an obstacle at {lat:.5f}, {lon:.5f}. To keep it, add the report's marked.geojson to the job.</source><translation>{name}：{time}，飞行员在 {lat:.5f}, {lon:.5f} 标记了障碍物。如需保留，请把报告中的 marked.geojson 加入作业。</translation></message>
<message><source>{name}: at {time} the pilot moved the base to {lat:.5f}, {lon:.5f}.</source><translation>{name}：{time}，飞行员把基地移到了 {lat:.5f}, {lon:.5f}。</translation></message>
<message><source>{name}: at {time} the pilot removed the mark at {lat:.5f}, {lon:.5f}.</source><translation>{name}：{time} 飞行员删除了位于 {lat:.5f}, {lon:.5f} 的标记。</translation></message>
<message><source>{name}: by {time} the position had jumped {metres} m, and stayed there. The track before or after it is out by that much.</source><translation>{name}：到 {time} 时，位置已跳变 {metres} 米且未恢复。此前或此后的航迹有同样大小的偏差。</translation></message>
<message><source>{name}: fewer than two samples have both a time and a position. Give a recorded track.</source><translation>{name}：同时有时间和位置的记录不足两条。请给出记录的航迹。</translation></message>
<message><source>{name}: from {time}, the boom was open for {seconds:.0f} s with the tank empty by the count. That ground is unknown, and no product is counted for it.</source><translation>{name}：从 {time} 起，按计数药箱已空，而喷杆仍开启 {seconds:.0f} 秒。该处地面记为未知，不计药液。</translation></message>
<message><source>{name}: heights of exactly 0 are taken as missing.</source><translation>{name}：恰好为 0 的高程按缺失处理。</translation></message>
<message><source>{name}: it ends before the receiver had a fix, so holds no flight.</source><translation>{name}：在接收机定位之前就已结束，不含飞行。</translation></message>
<message><source>{name}: it ends with the valve open, and the valve has no watchdog. Spray ran on until the pilot switched it off; the first {metres:.0f} m are drawn straight ahead as unknown.</source><translation>{name}：日志结束时阀门仍开启，且阀门没有看门狗。喷洒持续到飞行员关闭为止；最初 {metres:.0f} 米按直线绘为未知。</translation></message>
<message><source>{name}: it ends with the valve open. Spray may have run on for {metres:.0f} m, drawn straight ahead as unknown.</source><translation>{name}：日志结束时阀门仍开启。喷洒可能又持续了 {metres:.0f} 米，按直线绘为未知。</translation></message>
<message><source>{name}: it holds the same flight as {twin_name}, which counts once.</source><translation>{name}：与 {twin_name} 是同一次飞行，只计一次。</translation></message>
<message><source>{name}: its dose is {pct:+.0f} % off its rate.</source><translation>{name}：实际施药量偏离其设定值 {pct:+.0f} %。</translation></message>
<message><source>{name}: its mission is lost or unreadable. To measure coverage, give the blocks with --job.</source><translation>{name}：其任务已丢失或无法读取。如需计算覆盖率，请提供地块。</translation></message>
<message><source>{name}: its mission is on other ground than {label}, so it is measured against its own.</source><translation>{name}：其任务不在 {label} 的地块上，因此按其自身任务测算。</translation></message>
<message><source>{name}: its rig is lost, so usual lags are assumed. It is not known if it was simulated.</source><translation>{name}：其设备配置已丢失，按常用延迟计算。无法确定是否为模拟飞行。</translation></message>
<message><source>{name}: its settings are lost too, so only the receiver's track is used.</source><translation>{name}：其设置也已丢失，只能使用接收机的航迹。</translation></message>
<message><source>{name}: not sprayed at all. It is too small, or lies on or beside protected ground.</source><translation>{name}：完全未喷洒。它太小，或位于保护区之内或旁边。</translation></message>
<message><source>{name}: recording stops in flight, at {time}. What came after is lost.</source><translation>{name}：记录于 {time} 在飞行中中断，此后的内容已丢失。</translation></message>
<message><source>{name}: the file is empty. Whatever it held is lost.</source><translation>{name}：文件为空，其内容已丢失。</translation></message>
<message><source>{name}: the meter shows the valve taking up to {seconds:.1f} s to close, where the rig says {close_lag_s:g} s. Measure it again: the guard relies on it.</source><translation>{name}：流量计显示阀门关闭最长需 {seconds:.1f} 秒，而设备配置为 {close_lag_s:g} 秒。请重新测量：保护区防护依赖此值。</translation></message>
<message><source>{name}: the pilot said that {seconds:.0f} s of spraying from {time} were dry. That ground is unknown unless it was flown again, and no product is counted for it.</source><translation>{name}：飞行员确认自 {time} 起的 {seconds:.0f} 秒喷洒未出药。除非已重飞，该地面状态未知，也不计用药量。</translation></message>
<message><source>{name}: {count} gap(s) of over {limit_s:g} s or jumps in position, {seconds:.0f} s in all.</source><translation>{name}：{count} 处超过 {limit_s:g} 秒的中断或位置跳变，共 {seconds:.0f} 秒。</translation></message>
<message><source>{name}: {count} marks from earlier flights held at this job. They are in marked.geojson.</source><translation>{name}：此前飞行留下的 {count} 个标记在本作业中有效，见 marked.geojson。</translation></message>
<message><source>{name}: {count} passes were laid in the air. Deviation is from those, and the planned figures are the crew's.</source><translation>{name}：空中重新布了 {count} 个航段。偏航按这些航段计算，计划数字仍是地面规划的。</translation></message>
<message><source>{name}: {count} sample(s) without a usable time or position, passed over.</source><translation>{name}：{count} 条记录没有可用的时间或位置，已跳过。</translation></message>
<message><source>{name}: {count} time(s) that repeat or step back, taken in the file's order.</source><translation>{name}：{count} 个时间重复或倒退，已按文件顺序处理。</translation></message>
<message><source>{name}: {damaged_lines} damaged or cut record(s) are lost.</source><translation>{name}：{damaged_lines} 条记录损坏或被截断，已丢失。</translation></message>
<message><source>{name}: {duration} is lost, from {time}.</source><translation>{name}：自 {time} 起丢失 {duration}。</translation></message>
<message><source>{name}: {ha:.2f} ha ({pct:.1f} % of the target) stays dry, to keep passes and turns out of the mast clearance of {masts}.</source><translation>{name}：为使航线和转弯不进入 {masts} 的塔杆安全距离，有 {ha:.2f} ha（目标区的 {pct:.1f} %）不喷洒。</translation></message>
<message><source>{name}: {ha:.2f} ha cannot be sprayed, because protected ground or a mast leaves no room for a line or its turn.</source><translation>{name}：有 {ha:.2f} ha 无法喷洒，因为保护区或塔杆使航线或转弯没有空间。</translation></message>
<message><source>{name}: {ha:.2f} ha is waiting for another wind, and no one wind frees all of it.</source><translation>{name}：{ha:.2f} ha 需等待其他风向，且没有单一风向能全部放开。</translation></message>
<message><source>{name}: {ha:.2f} ha is waiting for another wind, from {winds}.</source><translation>{name}：{ha:.2f} ha 需等待其他风向，来向 {winds}。</translation></message>
<message><source>{name}: {hours:.0f} hours of flight, where the limit is {limit}. Split it by day or by job.</source><translation>{name}：含 {hours:.0f} 小时的飞行，上限为 {limit}。请按天或按作业拆分。</translation></message>
<message><source>{path} is empty. Delete it, and type the label in again.</source><translation>{path} 是空的。请删除它，并重新录入标签。</translation></message>
<message><source>{path} is open in a spreadsheet. Close it, or remove {lock} if it is not, and try again. No file was changed.</source><translation>{path} 已在电子表格中打开。请关闭它（若并未打开，请删除 {lock}）后重试。未更改任何文件。</translation></message>
<message><source>{path} is open in another program, such as a spreadsheet. Close it, and try again. No file was changed.</source><translation>{path} 已在其他程序（如电子表格）中打开。请关闭后重试。未更改任何文件。</translation></message>
<message><source>{path}: "{text}" is not a row of numbers. Mend it or take it out.</source><translation>{path}：“{text}”不是一行数字。请修正或删除。</translation></message>
<message><source>{path}: [flights."{key}"] is neither a date, as 2026-05-04, nor the name of one of the logs.</source><translation>{path}：[flights."{key}"] 既不是日期（如 2026-05-04），也不是某个日志的名称。</translation></message>
<message><source>{path}: `{field}` is no field of the record. Put your own fields under [own], or use: {choices}.</source><translation>{path}：`{field}` 不是记录中的项目。自定义项请放在 [own] 下，或使用：{choices}。</translation></message>
<message><source>{path}: `{field}` must be a table of plain values, as in [own] or [flights."2026-05-04"].</source><translation>{path}：`{field}` 必须是只含普通值的表，如 [own] 或 [flights."2026-05-04"]。</translation></message>
<message><source>{path}: cannot be read ({strerror}). Check the drive and its permissions.</source><translation>{path}：无法读取（{strerror}）。请检查磁盘及其权限。</translation></message>
<message><source>{path}: cannot be written ({strerror}). Choose another place, or free space.</source><translation>{path}：无法写入（{strerror}）。请另选位置，或释放空间。</translation></message>
<message><source>{path}: it names no coordinate system. Put its .prj file beside it.</source><translation>{path}：没有坐标系。请把它的 .prj 文件放在旁边。</translation></message>
<message><source>{path}: its format_version is not {profile_version}. Update Swathline.</source><translation>{path}：其 format_version 不是 {profile_version}。请更新 Swathline。</translation></message>
<message><source>{path}: its grid is in feet, and it does not say what its heights are in. Give --terrain-unit ft or m.</source><translation>{path}：网格单位是英尺，但未说明高程单位。请指定 --terrain-unit ft 或 m。</translation></message>
<message><source>{path}: its heights are in "{unit}", which is not known. Give --terrain-unit ft or m.</source><translation>{path}：高程单位“{unit}”无法识别。请指定 --terrain-unit ft 或 m。</translation></message>
<message><source>{path}: its heights cannot be read, so it is cut short or damaged. Download it again.</source><translation>{path}：无法读取高程，文件不完整或已损坏。请重新下载。</translation></message>
<message><source>{path}: its lists or tables are nested too deeply. Is this the right file?</source><translation>{path}：其列表或表嵌套过深。文件是否选对？</translation></message>
<message><source>{path}: its tiles are not pictures. Export the map as raster tiles, in PNG or JPEG.</source><translation>{path}：其瓦片不是图片。请导出为 PNG 或 JPEG 栅格瓦片。</translation></message>
<message><source>{path}: larger than the limit of {limit_mb} MB. Is this the right file?</source><translation>{path}：超过 {limit_mb} MB 的上限。文件是否选对？</translation></message>
<message><source>{path}: log format {version}, but this Swathline reads format {format_version}. Update Swathline.</source><translation>{path}：日志格式为 {version}，而此 Swathline 只能读到格式 {format_version}。请更新 Swathline。</translation></message>
<message><source>{path}: no block to spray. It holds no polygon, nor anything else of a job.</source><translation>{path}：没有可喷洒的地块，也没有作业的其他内容。</translation></message>
<message><source>{path}: no export format has that extension. Use one of: {choices}.</source><translation>{path}：没有此扩展名的导出格式。可用：{choices}。</translation></message>
<message><source>{path}: no such file. Check the name and the folder.</source><translation>{path}：文件不存在。请检查文件名和文件夹。</translation></message>
<message><source>{path}: no swath pattern. Give seven or more rows, in order, each with the place across the line first, and the same number of deposits.</source><translation>{path}：没有喷幅分布。请按顺序给出至少七行，每行先写横向位置，再写同样个数的沉积量。</translation></message>
<message><source>{path}: not a Swathline flight log. Give a file that `swathline fly` wrote.</source><translation>{path}：不是 Swathline 飞行日志。</translation></message>
<message><source>{path}: not a usable MBTiles map ({error}). Export it again.</source><translation>{path}：不是可用的 MBTiles 地图（{error}）。请重新导出。</translation></message>
<message><source>{path}: not a usable {what} profile: {problem}. See docs/profiles.md.</source><translation>{path}：不是可用的 {what} 配置：{problem}。参见 docs/profiles.md。</translation></message>
<message><source>{path}: not valid TOML: {error}. Correct that line. Text needs straight double quotes.</source><translation>{path}：不是有效的 TOML：{error}。请更正该行。文字须用英文双引号。</translation></message>
<message><source>{path}: that would write over an input. Give another folder with -o.</source><translation>{path}：这会覆盖输入文件。请另选文件夹。</translation></message>
<message><source>{path}: the file is empty. Copy the log from the tablet again.</source><translation>{path}：文件为空。请从平板重新复制日志。</translation></message>
<message><source>{path}: the folder holds no flight log. Give the folder that the logs were copied to.</source><translation>{path}：文件夹中没有飞行日志。请指定日志所在的文件夹。</translation></message>
<message><source>{path}: the {name} counts no pulses. Remove valve.pulses_per_litre.</source><translation>{path}：{name} 不能计脉冲。请删除 valve.pulses_per_litre。</translation></message>
<message><source>{path}: this is a folder. Give a file.</source><translation>{path}：这是文件夹。请给出文件。</translation></message>
<message><source>{path}: this is a picture, and holds no heights. Give the elevation model itself.</source><translation>{path}：这是图片，不含高程。请提供高程模型本身。</translation></message>
<message><source>{path}: this is no elevation file that Swathline reads. Give a GeoTIFF, an .hgt under its own name, or an .asc.</source><translation>{path}：这不是 Swathline 能读取的高程文件。请提供 GeoTIFF、保持原名的 .hgt 或 .asc。</translation></message>
<message><source>{path}: this may be a boundary file, so it is not replaced. Give another name, or --replace.</source><translation>{path}：这可能是边界文件，未替换。请换一个文件名。</translation></message>
<message><source>{path}: valve.flow_curve goes past the device's {max_ma:g} mA. Correct it.</source><translation>{path}：valve.flow_curve 超出设备的 {max_ma:g} mA。请更正。</translation></message>
<message><source>{path}: {vertices:,} vertices, where the limit is {max_vertices:,}. Simplify it, or split it.</source><translation>{path}：有 {vertices:,} 个顶点，上限为 {max_vertices:,}。请简化或拆分。</translation></message>
<message><source>{pct:.0f} % of the spraying was more than 25 % off its prescribed rate. That ground counts as covered.</source><translation>{pct:.0f} % 的喷洒偏离规定施药量 25 % 以上。这些地面仍计为已覆盖。</translation></message>
<message><source>{place}, and {count} more</source><translation>{place}，以及另外 {count} 个</translation></message>
<message><source>{place}, and {names}</source><translation>{place}，以及 {names}</translation></message>
<message><source>{place}: `{text}` may have a decimal or a thousands comma. Write it without one, or with a point.</source><translation>{place}：`{text}` 中的逗号可能是小数点，也可能是千位分隔符。请去掉逗号，或改用小数点。</translation></message>
<message><source>{place}: a base must be one point, or the outline of a pad. Redraw it.</source><translation>{place}：基地须为一个点或起降坪的轮廓。请重画。</translation></message>
<message><source>{place}: a closed path, taken as the outline of an area.</source><translation>{place}：闭合路径，已视为区域轮廓。</translation></message>
<message><source>{place}: a coordinate is missing. Fill it in, or remove the row.</source><translation>{place}：缺少坐标。请补全，或删除该行。</translation></message>
<message><source>{place}: a coordinate is not a number. Correct it.</source><translation>{place}：有的坐标不是数字。请更正。</translation></message>
<message><source>{place}: a link to another file or site, which is not followed. Save what it shows into the file.</source><translation>{place}：这是指向其他文件或网站的链接，不会打开。请把其内容存入本文件。</translation></message>
<message><source>{place}: a point has no valid lat and lon. Correct it.</source><translation>{place}：有的点没有有效的经纬度。请更正。</translation></message>
<message><source>{place}: a ring needs INC or EXC, and three points or more. Correct it.</source><translation>{place}：每个环需要 INC 或 EXC，且至少三个点。请更正。</translation></message>
<message><source>{place}: a zone needs `rate_l_ha`. Add it, or give --zone-rate with a rate or one of its fields: {choices}.</source><translation>{place}：处方区需要 `rate_l_ha`。请添加，或给出施药量或以下字段之一：{choices}。</translation></message>
<message><source>{place}: every {kind} is far from the blocks. Check its coordinates, --crs and --swap-axes.</source><translation>{place}：所有 {kind} 都远离地块。请检查坐标、坐标系和经纬度顺序。</translation></message>
<message><source>{place}: it has no coordinate columns.</source><translation>{place}：没有坐标列。</translation></message>
<message><source>{place}: it has no geometry.</source><translation>{place}：没有几何图形。</translation></message>
<message><source>{place}: it lies outside China, where no map is in GCJ-02. Leave out --crs gcj02.</source><translation>{place}：位于中国境外，那里的地图不用 GCJ-02。请按普通文件添加。</translation></message>
<message><source>{place}: its WKT is malformed. Export it again.</source><translation>{place}：WKT 格式有误。请重新导出。</translation></message>
<message><source>{place}: its coordinates are malformed. Each is longitude,latitude, and a ring needs three.</source><translation>{place}：坐标格式有误。每个点须为“经度,纬度”，环至少需要三个点。</translation></message>
<message><source>{place}: its format is not read. Export it as KML, Shapefile or GeoJSON.</source><translation>{place}：不支持此格式。请导出为 KML、Shapefile 或 GeoJSON。</translation></message>
<message><source>{place}: its geometry is malformed. A position is two numbers, and a ring needs three or more.</source><translation>{place}：几何格式有误。位置须为两个数字，环至少需要三个点。</translation></message>
<message><source>{place}: its outline crosses itself, and was repaired. Check it on the map.</source><translation>{place}：轮廓自相交，已修复。请在地图上核对。</translation></message>
<message><source>{place}: its outline ends {gap_m:.0f} m from its start, and was closed.</source><translation>{place}：轮廓终点距起点 {gap_m:.0f} m，已闭合。</translation></message>
<message><source>{place}: left out, {why}.</source><translation>{place}：未导入，{why}。</translation></message>
<message><source>{place}: no button is called "{words}". In the column press, give one of: {buttons}.</source><translation>{place}：没有名为“{words}”的按钮。press 列可填：{buttons}。</translation></message>
<message><source>{place}: no such folder. Plug the stick in, or give a folder that exists.</source><translation>{place}：文件夹不存在。请插入 U 盘，或选择已有的文件夹。</translation></message>
<message><source>{place}: not GeoJSON ({error}). Give a file of block boundaries.</source><translation>{place}：不是 GeoJSON（{error}）。请提供地块边界文件。</translation></message>
<message><source>{place}: not a GeoJSON feature. Export the file again.</source><translation>{place}：不是 GeoJSON 要素。请重新导出。</translation></message>
<message><source>{place}: sprayed, because its kind says so, whatever {where} says.</source><translation>{place}：按其类型喷洒，不论{where}如何写。</translation></message>
<message><source>{place}: {count} line(s) in it are no outline, and were left out.</source><translation>{place}：其中 {count} 条线不是轮廓，未导入。</translation></message>
<message><source>{place}: {count} {kind} feature(s) lie over {limit_km} km away. Check their coordinates.</source><translation>{place}：{count} 个 {kind} 要素在 {limit_km} km 之外。请检查其坐标。</translation></message>
<message><source>{place}: {heading} is `{text}`, so the columns seem to be swapped. Give --swap-axes.</source><translation>{place}：{heading} 为 `{text}`，两列似乎颠倒了。请交换纬度和经度。</translation></message>
<message><source>{place}: {heading} is `{text}`. Give a number.</source><translation>{place}：{heading} 为 `{text}`。请给出数字。</translation></message>
<message><source>{place}: {heading} is `{text}`. Give degrees, as 118.3842 or 118°23′03″.</source><translation>{place}：{heading} 为 `{text}`。请给出度数，如 118.3842 或 118°23′03″。</translation></message>
<message><source>{place}: {heading} is `{text}`. Give latitude in degrees, and check the columns' order.</source><translation>{place}：{heading} 为 `{text}`。纬度请用度数，并检查列的顺序。</translation></message>
<message><source>{place}: {kind}, {why}.</source><translation>{place}：{kind}，{why}。</translation></message>
<message><source>{place}: {km:.0f} km from the middle of the job, where the limit is {limit_km} km. Check its coordinates, or split the job.</source><translation>{place}：距作业中心 {km:.0f} km，上限为 {limit_km} km。请检查坐标，或拆分作业。</translation></message>
<message><source>{place}: {why}</source><translation>{place}：{why}</translation></message>
<message><source>{place}: {x:.10g}, {y:.10g} {what}. Give its coordinate system with --crs, or export it in WGS84.</source><translation>{place}：{x:.10g}, {y:.10g} {what}。请指定其坐标系，或以 WGS84 导出。</translation></message>
<message><source>{place}: {x:.10g}, {y:.10g} {what}. The two seem to be swapped: give --swap-axes.</source><translation>{place}：{x:.10g}, {y:.10g} {what}。两者似乎颠倒了：请交换纬度和经度。</translation></message>
<message><source>{place}: {x:.10g}, {y:.10g} {what}. The two seem to be swapped: leave out --swap-axes.</source><translation>{place}：{x:.10g}, {y:.10g} {what}。两者似乎颠倒了：请不要交换纬度和经度。</translation></message>
<message><source>{port} was unplugged</source><translation>{port} 已拔出</translation></message>
<message><source>{source}, line {line_num}: not a table ({error}). Look for an unclosed quote.</source><translation>{source}，第 {line_num} 行：不是表格（{error}）。请检查是否有未闭合的引号。</translation></message>
<message><source>{source}, line {lineno}: not valid XML ({error}). Save it again.</source><translation>{source}，第 {lineno} 行：不是有效的 XML（{error}）。请重新保存。</translation></message>
<message><source>{source}, line {line}: more cells than the header has. Quote a name or number that holds a comma.</source><translation>{source}，第 {line} 行：单元格多于表头。含逗号的名称或数字请加引号。</translation></message>
<message><source>{source}, line {number}: expected INC, EXC, or a latitude and a longitude. Correct it.</source><translation>{source}，第 {number} 行：应为 INC、EXC 或纬度和经度。请更正。</translation></message>
<message><source>{source}, line {number}: its {word} entry was left out.</source><translation>{source}，第 {number} 行：未导入 {word} 条目。</translation></message>
<message><source>{source}: JSON, but not GeoJSON. Give a file of block boundaries.</source><translation>{source}：是 JSON，但不是 GeoJSON。请提供地块边界文件。</translation></message>
<message><source>{source}: JSON, but not GeoJSON: it has no features. Give a file of block boundaries.</source><translation>{source}：是 JSON，但没有要素。请提供地块边界文件。</translation></message>
<message><source>{source}: `{text}` is read as {date}.</source><translation>{source}：`{text}` 读作 {date}。</translation></message>
<message><source>{source}: a blank `{heading}` is read as off.</source><translation>{source}：`{heading}` 为空时读作关闭。</translation></message>
<message><source>{source}: a blank `{heading}` is read as the state before it.</source><translation>{source}：`{heading}` 为空时沿用前一状态。</translation></message>
<message><source>{source}: a saved setting is unusable ({error}). Correct it.</source><translation>{source}：有保存的设置不可用（{error}）。请更正。</translation></message>
<message><source>{source}: an old Excel or Office file. Save it as .xlsx or CSV.</source><translation>{source}：这是旧版 Excel 或 Office 文件。请另存为 .xlsx 或 CSV。</translation></message>
<message><source>{source}: archives nested more than two deep. Unpack it first.</source><translation>{source}：压缩包嵌套超过两层。请先解压。</translation></message>
<message><source>{source}: by its `{heading}`, the aircraft flew at {kmh:,.0f} km/h. Check the unit of that column, and put it in the heading, as in `time (s)`.</source><translation>{source}：按 `{heading}` 计算，飞行速度为 {kmh:,.0f} km/h。请检查该列的单位并写入表头，如 `time (s)`。</translation></message>
<message><source>{source}: cannot be read as {chosen}. Give another --encoding, such as cp1251.</source><translation>{source}：无法按 {chosen} 读取。请换一种 --encoding，如 cp1251。</translation></message>
<message><source>{source}: damaged ({error}). Export it again.</source><translation>{source}：已损坏（{error}）。请重新导出。</translation></message>
<message><source>{source}: each run has only the time of its start. The rest follows from its speed.</source><translation>{source}：每段喷洒只有开始时间，其余按速度推算。</translation></message>
<message><source>{source}: it declares XML entities, which are not read. Save it again from its program.</source><translation>{source}：声明了 XML 实体，不予读取。请用原程序重新保存。</translation></message>
<message><source>{source}: it has no boom state, so the boom is taken as open where `{heading}` is above 0.</source><translation>{source}：没有喷杆状态，`{heading}` 大于 0 处视为开喷。</translation></message>
<message><source>{source}: it has no coordinate system (no .prj file). Give it, as in --crs EPSG:32650.</source><translation>{source}：没有坐标系（缺少 .prj 文件）。请指定，如 EPSG:32650。</translation></message>
<message><source>{source}: it is sorted newest first, and was read from the end.</source><translation>{source}：记录按时间倒序排列，已从末尾读起。</translation></message>
<message><source>{source}: its .dbf file is missing, so its shapes have no names.</source><translation>{source}：缺少 .dbf 文件，图形没有名称。</translation></message>
<message><source>{source}: its `{heading}` has no unit that is understood, and is not used. Put one in the heading, such as ({example}).</source><translation>{source}：`{heading}` 没有可理解的单位，未使用。请在表头写明，如（{example}）。</translation></message>
<message><source>{source}: its `{heading}` is `{text}`, which is no time that can be read. Give times such as 2026-06-14 08:00:04, or seconds.</source><translation>{source}：`{heading}` 为 `{text}`，无法读作时间。请使用 2026-06-14 08:00:04 这样的时间，或秒数。</translation></message>
<message><source>{source}: its `{heading}` is `{text}`: the times have lost their seconds, as happens when a spreadsheet saves them. Give the original log.</source><translation>{source}：`{heading}` 为 `{text}`：时间丢失了秒，常见于经电子表格保存的文件。请提供原始日志。</translation></message>
<message><source>{source}: its `{heading}` is `{values}` in {count} sample(s), which is not understood. That ground is unknown.</source><translation>{source}：有 {count} 条记录的 `{heading}` 为 `{values}`，无法理解。该处按未知处理。</translation></message>
<message><source>{source}: its `{heading}` is `{values}` in {count} samples, which is not understood. Replace that with on or off.</source><translation>{source}：有 {count} 条记录的 `{heading}` 为 `{values}`，无法理解。请改为“开”或“关”。</translation></message>
<message><source>{source}: its `{heading}` is read as {unit}, which fits the speeds.</source><translation>{source}：`{heading}` 读作{unit}，与速度相符。</translation></message>
<message><source>{source}: its column `{heading}` is not in WGS84. Export the log in WGS84.</source><translation>{source}：`{heading}` 列不是 WGS84。请以 WGS84 导出日志。</translation></message>
<message><source>{source}: its column `{heading}` is not in WGS84. Give its coordinate system with --crs: an EPSG code, or gcj02.</source><translation>{source}：`{heading}` 列不是 WGS84。请指定其坐标系：EPSG 代码或 gcj02。</translation></message>
<message><source>{source}: its saved `method` is {method}. Make it fastest or paper.</source><translation>{source}：保存的 `method` 为 {method}。请改为 fastest 或 paper。</translation></message>
<message><source>{source}: its saved `{key}` is {value}, which is out of range. Correct it.</source><translation>{source}：保存的 `{key}` 为 {value}，超出范围。请更正。</translation></message>
<message><source>{source}: its saved aircraft is unusable ({error}). Give --aircraft.</source><translation>{source}：其中保存的机型不可用（{error}）。请另选机型。</translation></message>
<message><source>{source}: its times and positions give {seen:.0f} km/h, but its `{heading}` says {said:.0f}. Its clock or that unit is wrong, and times may be too.</source><translation>{source}：按时间和位置算得 {seen:.0f} km/h，但 `{heading}` 为 {said:.0f}。时钟或该单位有误，时间也可能有误。</translation></message>
<message><source>{source}: its {count} waypoints were joined, in their order, into one outline.</source><translation>{source}：{count} 个航点已按顺序连成一个轮廓。</translation></message>
<message><source>{source}: mission format {version}, but this Swathline reads format {format_version}. Update Swathline.</source><translation>{source}：任务格式为 {version}，而此 Swathline 只能读到格式 {format_version}。请更新 Swathline。</translation></message>
<message><source>{source}: moved from GCJ-02 to WGS84. A place that you type is still WGS84.</source><translation>{source}：已从 GCJ-02 转为 WGS84。手动输入的位置仍须为 WGS84。</translation></message>
<message><source>{source}: moved from {datum} by --datum-shift {shift}. Check one known point.</source><translation>{source}：已按偏移 {shift} 从 {datum} 转换。请用一个已知点核对。</translation></message>
<message><source>{source}: nested over {max_depth} deep, or with over {max_elements:,} elements. Export less.</source><translation>{source}：嵌套超过 {max_depth} 层，或元素超过 {max_elements:,} 个。请少导出一些。</translation></message>
<message><source>{source}: nested too deeply, or a number is absurdly long. Give a file of block boundaries.</source><translation>{source}：嵌套过深，或数字过长。请提供地块边界文件。</translation></message>
<message><source>{source}: no column is understood as the boom state. If one is, name it `boom`. Not used: {headings}.</source><translation>{source}：没有哪一列被识别为喷杆状态。如有，请命名为“喷洒”。未使用：{headings}。</translation></message>
<message><source>{source}: no header row with {wanted}. Add one, or rename the columns.</source><translation>{source}：没有含{wanted}的表头行。请添加，或修改列名。</translation></message>
<message><source>{source}: no row has a name, so all {count} were joined into one outline.</source><translation>{source}：各行都没有名称，{count} 行已连成一个轮廓。</translation></message>
<message><source>{source}: no sheet has a header row with {wanted}. Add one.</source><translation>{source}：没有哪个工作表的表头含有{wanted}。请添加。</translation></message>
<message><source>{source}: not a GeoPackage, whatever its name says. Export it again.</source><translation>{source}：并非 GeoPackage。请重新导出。</translation></message>
<message><source>{source}: not a Shapefile, whatever its name says. Export it again.</source><translation>{source}：并非 Shapefile。请重新导出。</translation></message>
<message><source>{source}: not a Swathline mission, or damaged. Make one with `swathline plan`.</source><translation>{source}：不是 Swathline 任务，或已损坏。</translation></message>
<message><source>{source}: not a boundary file, or a damaged one. Give KML, KMZ, Shapefile, GeoPackage, GeoJSON, GPX, Satloc .job, CSV or .xlsx.</source><translation>{source}：不是边界文件，或已损坏。请提供 KML、KMZ、Shapefile、GeoPackage、GeoJSON、GPX、Satloc .job、CSV 或 .xlsx。</translation></message>
<message><source>{source}: not a flight log, because its points have no times. Give a recorded track.</source><translation>{source}：其中的点没有时间，不是飞行日志。请给出记录的航迹。</translation></message>
<message><source>{source}: not a flight log. Give a .swlog, NMEA, GPX or TracMap log, or a CSV with {wanted}.</source><translation>{source}：不是飞行日志。请提供 .swlog、NMEA、GPX、TracMap 日志，或含{wanted}的 CSV。</translation></message>
<message><source>{source}: not a readable Excel workbook ({error}). Save it again, or as CSV.</source><translation>{source}：无法读取此 Excel 工作簿（{error}）。请重新保存，或存为 CSV。</translation></message>
<message><source>{source}: not valid UTF-8, and read as {chosen}. If names look wrong, give --encoding.</source><translation>{source}：不是有效的 UTF-8，已按 {chosen} 读取。如名称显示有误，请指定 --encoding。</translation></message>
<message><source>{source}: over {limit:,} samples, which is the limit. Split it by day, or export it at a lower rate.</source><translation>{source}：记录超过 {limit:,} 条的上限。请按天拆分，或降低导出频率。</translation></message>
<message><source>{source}: over {max_rows:,} rows. Split it.</source><translation>{source}：超过 {max_rows:,} 行。请拆分。</translation></message>
<message><source>{source}: saved in a job format other than {job_version}. Update Swathline.</source><translation>{source}：其作业格式不是第 {job_version} 版。请更新 Swathline。</translation></message>
<message><source>{source}: the archive holds no boundaries. Give KML, KMZ, Shapefile, GeoPackage, GeoJSON, GPX, Satloc .job, CSV or .xlsx.</source><translation>{source}：压缩包中没有边界。请提供 KML、KMZ、Shapefile、GeoPackage、GeoJSON、GPX、Satloc .job、CSV 或 .xlsx。</translation></message>
<message><source>{source}: the archive is damaged or has a password ({error}). Get it again, or unpack it.</source><translation>{source}：压缩包已损坏或有密码（{error}）。请重新获取，或先解压。</translation></message>
<message><source>{source}: the date `{text}` is not understood.</source><translation>{source}：无法理解日期 `{text}`。</translation></message>
<message><source>{source}: the mission is damaged ({how}). Copy it again, or plan it again.</source><translation>{source}：任务已损坏（{how}）。请重新复制或重新规划。</translation></message>
<message><source>{source}: the shift from {datum} to WGS84 is good to about {metres:g} m. Add that to the buffers.</source><translation>{source}：从 {datum} 到 WGS84 的转换误差约 {metres:g} m。请相应加大缓冲区。</translation></message>
<message><source>{source}: the time zone `{zone}` is not understood, so times stand as written.</source><translation>{source}：无法理解时区 `{zone}`，时间保持原样。</translation></message>
<message><source>{source}: unknown coordinate system `{text}`. Give an EPSG code, as in --crs EPSG:32650.</source><translation>{source}：未知坐标系 `{text}`。请给出 EPSG 代码，如 EPSG:32650。</translation></message>
<message><source>{source}: unknown saved setting `{key}`. Correct its spelling, or update Swathline.</source><translation>{source}：未知设置 `{key}`。请更正拼写，或更新 Swathline。</translation></message>
<message><source>{source}: unpacks to over {limit_mb} MB or {max_members} files. Give only the files needed.</source><translation>{source}：解压后超过 {limit_mb} MB 或 {max_members} 个文件。请只提供所需文件。</translation></message>
<message><source>{source}: x and y, but in no stated coordinate system. Give it, as in --crs EPSG:32650, or --crs EPSG:4326 for degrees.</source><translation>{source}：有 x 和 y，但未说明坐标系。请指定，如 EPSG:32650；经纬度用 EPSG:4326。</translation></message>
<message><source>{source}: {count} 3D model(s) left out.</source><translation>{source}：未导入 {count} 个三维模型。</translation></message>
<message><source>{source}: {count} picture(s) left out.</source><translation>{source}：未导入 {count} 张图片。</translation></message>
<message><source>{source}: {text} may be day first or month first, so the date is left unknown.</source><translation>{source}：{text} 分不清日在前还是月在前，日期按未知处理。</translation></message>
<message><source>{stated} says to spray it, but {where} says not to.</source><translation>{stated}表示要喷洒，但{where}表示不要。</translation></message>
<message><source>{target}: the copy reads back wrong. The drive is faulty: use another.</source><translation>{target}：副本回读有误。此盘有故障：请换一个。</translation></message>
<message><source>{text}: give latitude, then longitude, as in 32.828, 118.392 or 32°49′41″N 118°23′31″E.</source><translation>{text}：请先写纬度再写经度，如 32.828, 118.392 或 32°49′41″N 118°23′31″E。</translation></message>
<message><source>{what} CLOSE BY</source><translation>附近有{what}</translation></message>
<message><source>{what} lies {km:,.0f} km from {label}. Debrief each job by itself.</source><translation>{what} 距 {label} {km:,.0f} km。请分别复盘各个作业。</translation></message>
<message><source>{what} {seconds} s</source><translation>{what} {seconds} 秒</translation></message>
<message><source>{where} speaks of a hazard. Check that it is on the map.</source><translation>{where}提到障碍物。请确认它已标在地图上。</translation></message>
<message><source>{where} speaks of ground to keep dry, which may be this or some other.</source><translation>{where}提到不得喷洒的区域，可能指此处，也可能指别处。</translation></message>
<message><source>{why} It may be protected ground or a hazard, so the job cannot do without it.</source><translation>{why}它可能是保护区或障碍物，作业不能缺少它。</translation></message>
<message><source>{why} It was left out.</source><translation>{why}已跳过。</translation></message>
<message><source>{} (own profile)</source><translation>{}（自定义）</translation></message>
<message><source>{} ({} of the target)</source><translation>{}（占目标区的 {}）</translation></message>
<message><source>{} at {} baud</source><translation>{}，{} 波特</translation></message>
<message><source>{} away: if the truck is here, press BASE IS HERE</source><translation>相距 {}：如加药车在此，请按“基地在此”</translation></message>
<message><source>{} copied and verified</source><translation>已复制并校验 {} 个</translation></message>
<message><source>{} exists. To replace it, pick it by its full name.</source><translation>{} 已存在。如需替换，请按完整文件名选择。</translation></message>
<message><source>{} for fuel and product, of {} gross</source><translation>可装燃油和药液 {}，最大总重 {}</translation></message>
<message><source>{} got {}, against an intended rate of {}.</source><translation>{} 的实际施药量为 {}，设定施药量为 {}。</translation></message>
<message><source>{} h {} min</source><translation>{} 小时 {} 分</translation></message>
<message><source>{} in {} passes</source><translation>{}，共 {} 个航段</translation></message>
<message><source>{} min</source><translation>{} 分钟</translation></message>
<message><source>{} min {} s</source><translation>{} 分 {} 秒</translation></message>
<message><source>{} of fuel, estimated</source><translation>燃油 {}（估算）</translation></message>
<message><source>{} of product</source><translation>药液 {}</translation></message>
<message><source>{} of product, {} of fuel</source><translation>药液 {}，燃油 {}</translation></message>
<message><source>{} of the passes flown or skipped so far</source><translation>已飞或跳过的航线中有 {}</translation></message>
<message><source>{} of {} allowed</source><translation>{}，上限 {}</translation></message>
<message><source>{} of {} passes done</source><translation>已完成 {}/{} 个航段</translation></message>
<message><source>{} of {} treated: {} covered.</source><translation>已施药 {}，目标区 {}：覆盖率 {}。</translation></message>
<message><source>{} outside the blocks</source><translation>{} 喷到地块之外</translation></message>
<message><source>{} overlap</source><translation>重叠 {}</translation></message>
<message><source>{} partly dry</source><translation>{} 条部分漏喷</translation></message>
<message><source>{} sorties</source><translation>{} 个架次</translation></message>
<message><source>{} swath</source><translation>喷幅 {}</translation></message>
<message><source>{} used, {} left</source><translation>已用 {}，剩余 {}</translation></message>
<message><source>{} was left out.</source><translation>未导入 {}。</translation></message>
<message><source>{} with reloads</source><translation>含装载共 {}</translation></message>
<message><source>{}, {} satellites, HDOP {}</source><translation>{}，{} 颗卫星，HDOP {}</translation></message>
<message><source>{}: what was sprayed before it is sprayed again</source><translation>第 {} 次：此前已喷的地面将再次喷洒</translation></message>
<message><source>° true</source><translation>°（真北）</translation></message>
</context>
</TS>
